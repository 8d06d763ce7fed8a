<?php

use Illuminate\Database\Eloquent\Relations\MorphToMany;

trait Relation
{
    /**
     * Get the ___SUBJECT___ of the ___OWNER___.
     */
    public function ___METHOD___(): MorphToMany
    {
        return $this->morphToMany(___MODEL___::class, '___MORPH_NAME___');
    }
}
