import { describe, expect, test } from '@jest/globals';
import { decodeText } from '../../src/formats/decode.js';

const TEXT = 'from,to\nÅrhus,€';
const utf16 = (text) => Buffer.from(text, 'utf16le');

function decode(bytes, encoding = undefined) {
  const warnings = [];
  return { text: decodeText(bytes, 'f', encoding, (line) => warnings.push(line)), warnings };
}

describe('decodeText', () => {
  test.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
    ['UTF-16LE', utf16(TEXT)],
    ['UTF-16LE with a mark', utf16(`\ufeff${TEXT}`)],
    ['UTF-16BE', utf16(TEXT).swap16()],
    ['UTF-16BE with a mark', utf16(`\ufeff${TEXT}`).swap16()],
  ])('reads %s without a word', (_, bytes) => {
    expect(decode(bytes)).toEqual({ text: TEXT, warnings: [] });
  });

  test('guesses Windows-1252, and says so', () => {
    expect(decode(Buffer.from('from,to\n\xc5rhus,\x80', 'latin1'))).toEqual({
      text: TEXT,
      warnings: [expect.stringMatching(/^f:2: .*Windows-1252.*`encoding`/)],
    });
  });

  test('reads a file that is partly UTF-8 in a named encoding', () => {
    expect(decode(Buffer.from('\xdf\x93 \xe4', 'latin1'), 'windows-1252').text).toBe('ß“ ä');
  });

  test('takes a named encoding, unless a mark says otherwise', () => {
    const bytes = Buffer.from([0xa3, 0xf3, 0x64, 0x9f]);
    expect(decode(bytes, 'windows-1250')).toEqual({ text: 'Łódź', warnings: [] });
    expect(decode(Buffer.from('\ufeffŁódź'), 'windows-1250').text).toBe('Łódź');
  });

  test.each([
    [Buffer.from('a\n\xff', 'latin1'), 'utf-8', 'f:2: the text is not valid utf-8'],
    [Buffer.from('\xc3\x85rhus\nb\n\xc5rhus', 'latin1'), undefined, 'f:3: this line is not valid'],
    [Buffer.from('a'), 'klingon', 'unknown encoding "klingon"'],
    [Buffer.from('PK\x03\x04'), undefined, 'save the sheet as CSV'],
    [Buffer.from([0x1f, 0x8b, 8]), undefined, 'gunzip'],
    [Buffer.from([1, 2, 0, 0, 200, 3]), undefined, 'not a text file'],
  ])('refuses case %#', (bytes, encoding, message) => {
    expect(() => decode(bytes, encoding)).toThrow(message);
  });
});
