<?php

use Illuminate\Database\Eloquent\Relations\MorphTo;

trait Relation
{
    /**
     * Get the ___SUBJECT___ of the ___OWNER___.
     */
    public function ___METHOD___(): MorphTo
    {
        return $this->morphTo();
    }
}
