const HTML_START = /^\s*(<!--[\s\S]*?-->\s*)?<(!doctype\s+html|html|head|body)[\s>]/i;
const HEAD_BYTES = 1024;

/** Whether these bytes are a web page, which many servers send in place of a missing file. */
export function isHtml(bytes: Uint8Array): boolean {
  return HTML_START.test(new TextDecoder().decode(bytes.subarray(0, HEAD_BYTES)));
}
