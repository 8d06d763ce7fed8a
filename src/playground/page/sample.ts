import type { State } from '../state.js';

/** What the page shows if it is given no file. */
export const SAMPLE: Partial<State> = {
  source: `<?php

class Review
{
    private string $body = '';

    public function mentions(string $word): bool
    {
        return strpos($this->body, $word) !== false; // exact
    }

    public function isSpam(array $form): bool
    {
        $title = isset($form['title']) ? $form['title'] : '';

        return strpos(strtolower($title), 'http://') !== false;
    }
}
`,
  mode: 'rewrite',
  pattern: 'strpos($TEXT, $PART) !== false',
  replacement: 'str_contains($TEXT, $PART)',
};
