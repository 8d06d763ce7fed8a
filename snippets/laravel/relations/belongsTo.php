<?php

use Illuminate\Database\Eloquent\Relations\BelongsTo;

trait Relation
{
    /**
     * Get the ___SUBJECT___ of the ___OWNER___.
     */
    public function ___METHOD___(): BelongsTo
    {
        return $this->belongsTo(___MODEL___::class);
    }
}
