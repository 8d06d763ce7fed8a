<?php

use Illuminate\Database\Eloquent\Relations\MorphMany;

trait Relation
{
    /**
     * Get the ___SUBJECT___ of the ___OWNER___.
     */
    public function ___METHOD___(): MorphMany
    {
        return $this->morphMany(___MODEL___::class, '___MORPH_NAME___');
    }
}
