// The frames of RSocket 1.0 that a requester needs. A WebSocket message holds one frame, with no
// length in front: a 32-bit stream id, 6 bits of type, 10 bits of flags, then the body. Big-endian.

export const Type = Object.freeze({
  SETUP: 0x01,
  KEEPALIVE: 0x03,
  REQUEST_RESPONSE: 0x04,
  REQUEST_STREAM: 0x06,
  REQUEST_N: 0x08,
  CANCEL: 0x09,
  PAYLOAD: 0x0a,
  ERROR: 0x0b,
});

/** RESPOND is a flag of KEEPALIVE; FOLLOWS, COMPLETE and NEXT are flags of PAYLOAD. */
export const Flag = Object.freeze({
  METADATA: 0x100,
  RESPOND: 0x80,
  FOLLOWS: 0x80,
  COMPLETE: 0x40,
  NEXT: 0x20,
});

/** @typedef {{metadata: Uint8Array, data: Uint8Array}} Payload */
/** @typedef {Payload & {id: number, type: number, flags: number, code: number}} Frame */

const HEADER_BYTES = 6;
const POSITION_BYTES = 8;
const encoder = new TextEncoder();
const decoder = new TextDecoder();

/**
 * @param {number} keepaliveMillis
 * @param {number} lifetimeMillis
 */
export function setup(keepaliveMillis, lifetimeMillis) {
  const version = [...uint(2, 1), ...uint(2, 0)];
  return frame(0, Type.SETUP, 0, [
    ...version,
    ...uint(4, keepaliveMillis),
    ...uint(4, lifetimeMillis),
    ...shortString("message/x.rsocket.routing.v0"),
    ...shortString("application/json"),
  ]);
}

/**
 * @param {boolean} respond whether the peer must answer
 * @param {Iterable<number>} data
 */
export function keepalive(respond, data = []) {
  const noPosition = new Uint8Array(POSITION_BYTES);
  return frame(0, Type.KEEPALIVE, respond ? Flag.RESPOND : 0, [...noPosition, ...data]);
}

/**
 * @param {number} id
 * @param {string} route
 * @param {object} request
 */
export function requestResponse(id, route, request) {
  return frame(id, Type.REQUEST_RESPONSE, Flag.METADATA, routed(route, request));
}

/**
 * @param {number} id
 * @param {number} n the first demand, above 0
 * @param {string} route
 * @param {object} request
 */
export function requestStream(id, n, route, request) {
  return frame(id, Type.REQUEST_STREAM, Flag.METADATA, [...uint(4, n), ...routed(route, request)]);
}

/**
 * @param {number} id
 * @param {number} n more demand, above 0
 */
export function requestN(id, n) {
  return frame(id, Type.REQUEST_N, 0, uint(4, n));
}

/** @param {number} id */
export function cancel(id) {
  return frame(id, Type.CANCEL, 0, []);
}

/**
 * Reads a frame. `code` is 0 except in an ERROR.
 *
 * @param {ArrayBuffer} message
 * @returns {Frame}
 */
export function decode(message) {
  const view = new DataView(message);
  const type = view.getUint16(4) >>> 10;
  const flags = view.getUint16(4) & 0x3ff;
  let at = HEADER_BYTES;
  let code = 0;
  let metadata = new Uint8Array();
  if (type === Type.ERROR) {
    code = view.getUint32(at);
    at += 4;
  } else if (type === Type.KEEPALIVE) {
    at += POSITION_BYTES;
  } else if (type === Type.PAYLOAD && flags & Flag.METADATA) {
    const length = (view.getUint8(at) << 16) | view.getUint16(at + 1);
    metadata = new Uint8Array(message, at + 3, length);
    at += 3 + length;
  }
  return { id: view.getUint32(0), type, flags, code, metadata, data: new Uint8Array(message, at) };
}

/**
 * Returns the text in the one entry of composite metadata whose MIME type is a well-known one:
 * a byte for the type and three for the length come before it.
 *
 * @param {Uint8Array} metadata
 */
export function compositeText(metadata) {
  return text(metadata.subarray(4));
}

/** @param {Uint8Array} bytes */
export function text(bytes) {
  return decoder.decode(bytes);
}

/**
 * @param {number} id
 * @param {number} type
 * @param {number} flags
 * @param {number[]} body
 */
function frame(id, type, flags, body) {
  return Uint8Array.from([...uint(4, id), ...uint(2, (type << 10) | flags), ...body]);
}

/**
 * @param {string} route
 * @param {object} request
 */
function routed(route, request) {
  const metadata = shortString(route);
  return [...uint(3, metadata.length), ...metadata, ...encoder.encode(JSON.stringify(request))];
}

/** @param {string} ascii */
function shortString(ascii) {
  return [ascii.length, ...encoder.encode(ascii)];
}

/**
 * @param {number} width in bytes, at most 4
 * @param {number} value
 */
function uint(width, value) {
  return Array.from({ length: width }, (_, i) => (value >>> (8 * (width - 1 - i))) & 0xff);
}
