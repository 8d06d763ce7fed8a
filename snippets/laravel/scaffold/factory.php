<?php

namespace ___NAMESPACE___;

use Illuminate\Database\Eloquent\Factories\Factory;

/**
 * @extends Factory<___MODEL___>
 */
class ___CLASS___ extends Factory
{
    protected $model = ___MODEL___::class;

    public function definition(): array
    {
        return [
            //
        ];
    }
}
