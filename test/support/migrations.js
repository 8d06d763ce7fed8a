/** A migration file with these statements in its `up()`, which start on line 6. */
export const migration = (statements) => `<?php
use Illuminate\\Database\\Migrations\\Migration;
use Illuminate\\Support\\Facades\\{DB, Schema};
return new class extends Migration {
    public function up() {
${statements}
    }
};`;
