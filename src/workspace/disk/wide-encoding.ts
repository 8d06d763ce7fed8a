/** The name of the wide encoding that bytes are in, by their byte-order mark or the zeros between their letters. */
export function wideEncodingOf(bytes: Buffer): string | undefined {
  const head = bytes.toString('latin1', 0, 4);
  if (/^(\xff\xfe\0\0|\0\0\xfe\xff|[^\0]\0\0\0|\0\0\0[^\0])/.test(head)) return 'UTF-32';
  return /^(\xff\xfe|\xfe\xff|[^\0]\0[^\0]\0|\0[^\0]\0[^\0])/.test(head) ? 'UTF-16' : undefined;
}
