<?php

use Illuminate\Database\Eloquent\Relations\HasMany;

trait Relation
{
    /**
     * Get the ___SUBJECT___ of the ___OWNER___.
     */
    public function ___METHOD___(): HasMany
    {
        return $this->hasMany(___MODEL___::class);
    }
}
