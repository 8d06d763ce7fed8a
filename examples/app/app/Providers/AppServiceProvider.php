<?php

namespace App\Providers;

use Illuminate\Support\ServiceProvider;

ini_set('precision', '14');

class AppServiceProvider extends ServiceProvider
{
    public function boot(): void
    {
        //
    }
}
