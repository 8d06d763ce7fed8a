<?php

namespace ___NAMESPACE___;

use Illuminate\Database\Seeder;

class ___CLASS___ extends Seeder
{
    public function run(): void
    {
        //
    }
}
