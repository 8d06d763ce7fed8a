let epoch = 0;
let isEndScheduled = false;

/**
 * What was learnt about the disk holds for as long as this number stays. It changes when we write, and when the
 * running code yields, so that a long-lived process sees what others have written.
 */
export function diskEpoch(): number {
  if (!isEndScheduled) {
    isEndScheduled = true;
    queueMicrotask(() => {
      isEndScheduled = false;
      endDiskEpoch();
    });
  }
  return epoch;
}

export function endDiskEpoch(): void {
  epoch++;
}
