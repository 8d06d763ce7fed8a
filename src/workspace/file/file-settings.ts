import { join } from 'node:path';
import { NEWEST, toVersion, type Version } from '../../language/syntax/version.js';
import { Composer } from '../composer/composer.js';
import { editorSettingsOf, type EditorSettings } from './editor-config.js';
import type { FileOptions } from './options.js';
import type { StoredFile } from './stored-file.js';

/** What holds for a file by its options, composer.json and `.editorconfig`. Each is looked up when it is first needed. */
export class FileSettings {
  private knownEditorSettings: EditorSettings | undefined;
  private knownVersion: Version | undefined;

  constructor(
    private readonly options: FileOptions,
    private readonly place: Pick<StoredFile, 'absolutePath' | 'folder' | 'shown'>,
  ) {}

  get editor(): EditorSettings {
    const { absolutePath, folder } = this.place;
    return (this.knownEditorSettings ??= editorSettingsOf(absolutePath ?? (folder && join(folder, 'file.php'))));
  }

  /** The encoding of a file that is not UTF-8, if one is named. */
  get encoding(): string | undefined {
    return this.options.encoding ?? this.editor.charset;
  }

  /** The oldest PHP that has to run the file. */
  get version(): Version {
    return (this.knownVersion ??= this.findVersion());
  }

  get importsNames(): boolean {
    const { imports = 'auto' } = this.options;
    const { absolutePath } = this.place;
    const mode = typeof imports === 'function' ? imports(absolutePath ? this.place.shown(absolutePath) : '') : imports;
    return mode !== 'qualified';
  }

  private findVersion(): Version {
    const { phpVersion } = this.options;
    if (phpVersion !== undefined) return toVersion(phpVersion);
    const { folder } = this.place;
    return (folder ? Composer.near(folder)?.version : undefined) ?? NEWEST;
  }
}
