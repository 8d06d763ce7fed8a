import type { ClassLike } from '../../language/syntax/nodes.js';
import type { MemberKind } from './members.js';
import { MemberList } from './member-list.js';
import type { Host } from '../edit/host.js';
import type { Document } from '../edit/document.js';
import type { ClassHandle } from './class-handle.js';

/** A class that is being read or edited, with what its handle keeps to itself. */
export class TargetClass<F> {
  constructor(
    readonly host: Host<F>,
    readonly handle: ClassHandle<F>,
  ) {}

  get doc(): Document {
    return this.host.doc;
  }

  get node(): ClassLike {
    return this.handle.node;
  }

  /** How errors name it. */
  get label(): string {
    const { name, kind } = this.handle;
    return name ? `${kind} ${name}` : 'the anonymous class';
  }

  members<K extends MemberKind>(kind: K): MemberList<F, K> {
    return new MemberList(this, kind);
  }
}
