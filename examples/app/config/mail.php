<?php

return [
    'default' => env('MAIL_MAILER', 'log'),

    'from' => [
        'address' => env('MAIL_FROM', 'hello@example.com'),
        'model' => 'App\Models\Review',
    ],
];
