<?php

use Illuminate\Database\Eloquent\Relations\HasManyThrough;

trait Relation
{
    /**
     * Get the ___SUBJECT___ of the ___OWNER___.
     */
    public function ___METHOD___(): HasManyThrough
    {
        return $this->hasManyThrough(___MODEL___::class, ___THROUGH___::class);
    }
}
