<?php

// Compiles /source.php without running it. PHP closes an included file between the two, so the script ends there.

class SourceThatIsNotRun
{
    public $context;
    private $unread;

    public function stream_open()
    {
        $this->unread = file_get_contents('/source.php');

        return true;
    }

    public function stream_read($length)
    {
        $chunk = (string) substr($this->unread, 0, $length);
        $this->unread = (string) substr($this->unread, $length);

        return $chunk;
    }

    public function stream_eof()
    {
        return $this->unread === '';
    }

    public function stream_stat()
    {
        return ['size' => filesize('/source.php')];
    }

    public function stream_set_option()
    {
        return false;
    }

    public function stream_close()
    {
        exit('It compiles.');
    }
}

error_reporting(E_ERROR | E_PARSE | E_CORE_ERROR | E_COMPILE_ERROR);
stream_wrapper_register('unrun', SourceThatIsNotRun::class);
include 'unrun://source.php';
