import { basename, relative } from 'node:path';
import { php } from 'php-morph';
import { LaravelFile } from 'php-morph/laravel';
import { describe, expect, it } from 'vitest';
import { code, edits, refuses } from '../support/edits.js';
import { contentsOf, exampleApp } from '../support/folders.js';

const File = LaravelFile;
const model = (body) => `<?php\nclass Post extends Model\n{\n${body}}\n`;

describe('a model', () => {
  edits(
    'gets the settings that it lacks',
    (file) =>
      file
        .addHidden('a', ['b'])
        .setTable('t')
        .setTimestamps(false)
        .addCasts({ a: php.classRef('Kind') }),
    [
      model(''),
      model(
        "    protected $hidden = ['a', 'b'];\n\n    protected $table = 't';\n\n    public $timestamps = false;\n\n    protected $casts = ['a' => Kind::class];\n",
      ),
    ],
    { File },
  );
  edits(
    'loses names and casts',
    (file) => file.removeFillable('a').clearGuarded().removeCasts('a').clearAppends(),
    [
      model("    protected $fillable = ['a', 'b'], $guarded = ['*'], $casts = ['a' => 'int'];\n"),
      model("    protected $fillable = ['b'], $guarded = [], $casts = [];\n"),
    ],
    { File },
  );
  edits(
    'makes timestamps public',
    (file) => file.setTimestamps(false),
    [model('    protected $timestamps = true;\n'), model('    public $timestamps = false;\n')],
    { File },
  );
  edits(
    'stays with attributes',
    (file) => file.addFillable('c').removeFillable('a').addHidden('h').setTable('new'),
    code`
     <?php
     use Illuminate\Database\Eloquent\Attributes\Fillable;
    +use Illuminate\Database\Eloquent\Attributes\Hidden;
     use Illuminate\Database\Eloquent\Attributes\Table;

    -#[Fillable('a', 'b')]
    -#[Table('old', key: 'k')]
    +#[Fillable('b', 'c')]
    +#[Table('new', key: 'k')]
    +#[Hidden(['h'])]
     class Post extends Model {}
  `,
    { File },
  );
  edits(
    'gets a relation with keys, documented as its methods are',
    (file) => file.belongsToMany('App\\Person', { relatedPivotKey: 'p_id' }),
    code`
     <?php
     namespace App;

    +use Illuminate\Database\Eloquent\Relations\BelongsToMany;
    +
     class BlogPost extends Model
     {
         /** Boots. */
         function boot()
         {
         }
    +
    +    /**
    +     * Get the people of the blog post.
    +     */
    +    public function people(): BelongsToMany
    +    {
    +        return $this->belongsToMany(Person::class, null, null, 'p_id');
    +    }
     }
  `,
    { File },
  );
  refuses(
    'refuses a relation whose name is taken',
    model('    function tags() {}\n'),
    (file) => file.hasMany('Tag'),
    'ConflictError',
    'method tags',
    { File },
  );

  it('names all eleven relations as Laravel does', () => {
    const file = LaravelFile.fromString(model(''))
      .hasOne('Cover')
      .hasMany('Child')
      .belongsTo('Author')
      .belongsToMany('Category')
      .hasOneThrough('Owner', 'Blog')
      .hasManyThrough('Reply', { through: 'Thread' });
    file
      .morphOne('Image')
      .morphMany('Comment')
      .morphTo()
      .morphToMany('Tag', { morphName: 'taggable' })
      .morphedByMany('Video');
    expect(file.getMethods().map((method) => `${method.name} ${method.getBody().slice(14)}`)).toEqual([
      'cover hasOne(Cover::class);',
      'children hasMany(Child::class);',
      'author belongsTo(Author::class);',
      'categories belongsToMany(Category::class);',
      'owner hasOneThrough(Owner::class, Blog::class);',
      'replies hasManyThrough(Reply::class, Thread::class);',
      "image morphOne(Image::class, 'imageable');",
      "comments morphMany(Comment::class, 'commentable');",
      'postable morphTo();',
      "tags morphToMany(Tag::class, 'taggable');",
      "videos morphedByMany(Video::class, 'postable');",
    ]);
  });

  it('is read in any form', () => {
    const file = LaravelFile.fromString(
      model(
        "protected $visible = ['a', ...MORE], $casts = ['a' => 'int', 'b' => 'int']; function casts() { return ['b' => 'bool']; }",
      ),
    );
    expect([
      file.getVisible(),
      file.getHidden(),
      file.getCasts(),
      file.getTable(),
      file.getConnection(),
      file.getTimestamps(),
    ]).toEqual([['a'], [], { a: 'int', b: 'bool' }, 'posts', undefined, true]);
  });

  it('gets the casts method from Laravel 11 on', () => {
    expect(LaravelFile.user({ root: exampleApp() }).addCasts({ a: 'int' }).getMethod('casts').getBody()).toBe(
      "return [\n    'a' => 'int',\n];",
    );
  });
});

describe('routes, providers and config', () => {
  edits(
    'adds routes after the last, before the fallback',
    (file) =>
      file
        .addRoute('POST', '/beers', ['App\\Beers', 'store'], { name: 'store', middleware: 'auth' })
        .addRoute({ uri: 'hops', action: 'App\\Hops', resource: true }),
    code`
     <?php
    +use App\Beers;
    +use App\Hops;
     use Illuminate\Support\Facades\Route;

     Route::prefix('admin')->group(function () {
         Route::post('beers', 'Other@store');
     });

    +Route::post('/beers', [Beers::class, 'store'])->middleware('auth')->name('store');
    +
    +Route::resource('hops', Hops::class);
    +
     Route::fallback(Missing::class);
  `,
    { File },
  );
  edits(
    'starts a file of routes',
    (file) => file.addRoute('get', '/', 'Home'),
    ['<?php\n', "<?php\n\nuse Illuminate\\Support\\Facades\\Route;\n\nRoute::get('/', Home::class);\n"],
    { File },
  );
  refuses(
    'refuses a route with another action',
    "<?php Route::get('a', A::class);",
    (file) => file.addRoute('get', '/a', 'B'),
    'ConflictError',
    'another action',
    { File },
  );
  edits(
    'finds the providers that config/app.php merges',
    (file) => file.addProvider('App\\B'),
    [
      "<?php return ['providers' => P::defaults()->merge([\n    App\\A::class,\n])->toArray()];",
      "<?php return ['providers' => P::defaults()->merge([\n    App\\A::class,\n    App\\B::class,\n])->toArray()];",
    ],
    { File },
  );
  edits(
    'sets values behind casts, nested env() and dotted keys',
    (file) => file.setConfig('a', 2).setConfig('b.c.d', 'x').setConfig('e.f', true),
    [
      "<?php return ['a' => (int) env('A', env('B', 1)), 'b.c' => ['d' => 0]];",
      "<?php return ['a' => (int) env('A', env('B', 2)), 'b.c' => ['d' => 'x'], 'e' => ['f' => true]];",
    ],
    { File },
  );

  it('reads the default of env()', () => {
    const file = LaravelFile.fromString("<?php return ['a' => env('A', 1), 'b' => env('B')];");
    expect(['a', 'b', 'c'].map((path) => file.getConfig(path))).toEqual([1, null, undefined]);
  });
});

describe('an app', () => {
  it('is searched through its own parents', () => {
    const root = exampleApp({ 'app/Models/Admin.php': '<?php namespace App\\Models; class Admin extends User {}' });
    const names = (finder) =>
      LaravelFile[finder]({ root })
        .get()
        .map((file) => basename(file.path, '.php').slice(-16));
    expect(['models', 'controllers', 'serviceProviders', 'migrations'].map(names)).toEqual([
      ['Admin', 'Review', 'User'],
      ['ReviewController'],
      ['pServiceProvider'],
      ['eate_users_table', 'te_reviews_table'],
    ]);
  });

  it('is scaffolded once, from snippets that it can override', () => {
    const root = exampleApp({ 'stubs/seeder.php': '<?php // seeds ___TABLE___' });
    const scaffold = (now) =>
      LaravelFile.scaffold('craft_beer', ['model', 'controller', 'migration', 'factory', 'seeder'], {
        root,
        now,
        snippets: ['stubs'],
      }).map((file) => relative(root, file.path));
    expect(scaffold(new Date('2026-03-04T05:06:07Z'))).toEqual([
      'app/Http/Controllers/CraftBeerController.php',
      'app/Models/CraftBeer.php',
      'database/factories/CraftBeerFactory.php',
      'database/migrations/2026_03_04_050607_create_craft_beers_table.php',
      'database/seeders/CraftBeerSeeder.php',
    ]);
    expect(scaffold(new Date())).toEqual([]);
    expect(contentsOf(root)).toMatchObject({
      'database/seeders/CraftBeerSeeder.php': '<?php // seeds craft_beers',
      'app/Http/Controllers/CraftBeerController.php': expect.stringContaining(
        'use App\\Models\\CraftBeer;\nuse Illuminate\\Http\\Request;\n\nclass CraftBeerController extends Controller\n',
      ),
      'app/Models/CraftBeer.php':
        '<?php\n\nnamespace App\\Models;\n\nuse Illuminate\\Database\\Eloquent\\Factories\\HasFactory;\nuse Illuminate\\Database\\Eloquent\\Model;\n\nclass CraftBeer extends Model\n{\n    use HasFactory;\n}\n',
    });
  });
});
