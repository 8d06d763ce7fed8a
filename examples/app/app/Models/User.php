<?php

namespace App\Models;

use Illuminate\Database\Eloquent\Model;
use Illuminate\Database\Eloquent\Relations\HasMany;

class User extends Model
{
    protected $fillable = [
        'name', // shown on the profile
        'email',
    ];

    public function reviews(): HasMany
    {
        return $this->hasMany(Review::class);
    }
}
