// The base classes and folders that `LaravelFile.models()` and its like look for.

const framework = (names: string[]) => names.map((name) => `Illuminate\\${name}`);

/** The classes that an app extends. With `vendor`, the first of each list would do. */
export const MODELS = [
  ...framework([
    'Database\\Eloquent\\Model',
    'Foundation\\Auth\\User',
    'Database\\Eloquent\\Relations\\Pivot',
    'Database\\Eloquent\\Relations\\MorphPivot',
    'Notifications\\DatabaseNotification',
  ]),
  'Laravel\\Sanctum\\PersonalAccessToken',
  ...['Client', 'Token', 'AuthCode', 'RefreshToken'].map((name) => `Laravel\\Passport\\${name}`),
  ...['Team', 'Membership', 'TeamInvitation'].map((name) => `Laravel\\Jetstream\\${name}`),
  ...['Subscription', 'SubscriptionItem'].map((name) => `Laravel\\Cashier\\${name}`),
  ...['Role', 'Permission'].map((name) => `Spatie\\Permission\\Models\\${name}`),
];
export const PROVIDERS = [
  ...framework([
    'Support\\ServiceProvider',
    'Support\\AggregateServiceProvider',
    ...['Route', 'Event', 'Auth'].map((name) => `Foundation\\Support\\Providers\\${name}ServiceProvider`),
  ]),
  ...['Horizon', 'Nova', 'Telescope'].map((name) => `Laravel\\${name}\\${name}ApplicationServiceProvider`),
  'Filament\\PanelProvider',
  'Spatie\\LaravelPackageTools\\PackageServiceProvider',
];
export const MIGRATIONS = framework(['Database\\Migrations\\Migration']);
export const NOT_THE_APP = ['.', '!/tests/', '!/storage/', '!/bootstrap/cache/'];
