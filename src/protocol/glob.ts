/**
 * Compiles a pattern over segments. `*` is one segment. `**` is one or more at the end of the
 * pattern, and zero or more elsewhere. A match costs at most pattern length times name length.
 */
export function globMatcher(pattern: string, separator: string): (name: string) => boolean {
  const parts = pattern.split(separator);
  if (parts.at(-1) === "**") parts.splice(-1, 0, "*");
  return (name) => matchSegments(parts, name.split(separator));
}

function matchSegments(parts: readonly string[], segments: readonly string[]): boolean {
  let part = 0;
  let segment = 0;
  // On a mismatch, the latest `**` takes one more segment and matching goes on after it.
  let retryPart = -1;
  let retrySegment = 0;
  while (segment < segments.length) {
    if (parts[part] === "**") {
      retryPart = ++part;
      retrySegment = segment;
    } else if (parts[part] === "*" || parts[part] === segments[segment]) {
      part++;
      segment++;
    } else if (retryPart >= 0) {
      part = retryPart;
      segment = ++retrySegment;
    } else {
      return false;
    }
  }
  while (parts[part] === "**") part++;
  return part === parts.length;
}
