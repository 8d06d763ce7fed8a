<?php

use Illuminate\Database\Eloquent\Relations\BelongsToMany;

trait Relation
{
    /**
     * Get the ___SUBJECT___ of the ___OWNER___.
     */
    public function ___METHOD___(): BelongsToMany
    {
        return $this->belongsToMany(___MODEL___::class);
    }
}
