//! The text of a script: the one place where encodings and line ends are settled.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::{Error, Result, Span};

/// How many bytes are looked at to tell text from a binary file.
const SNIFFED: usize = 8192;

/// Input whose every line ends in `\n`.
#[derive(Debug)]
pub struct Source {
    pub text: String,
    pub path: Option<PathBuf>,
    /// The number of the first line: more than 1 when a stream arrives in parts.
    pub first_line: usize,
    /// What had to be guessed to read it, worded to follow the file's name.
    pub remark: Option<Guess>,
}

/// The first byte that was not UTF-8.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guess {
    pub line: usize,
    byte: u8,
}

impl Guess {
    fn first_in(bytes: &[u8]) -> Option<Guess> {
        let at = std::str::from_utf8(bytes).err()?.valid_up_to();
        Some(Guess {
            line: Source::new(String::from_utf8_lossy(&bytes[..at])).text.split('\n').count(),
            byte: bytes[at],
        })
    }
}

impl fmt::Display for Guess {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Guess { line, byte } = *self;
        let character = windows_1252(&[byte]).replace(char::is_control, "?");
        write!(out, "is not all UTF-8: the byte {byte:#04x} in line {line} was read as Windows-1252's {character}")
    }
}

/// A position as an editor counts it, from 1 and in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub line: usize,
    pub column: usize,
}

impl Source {
    /// In bytes. Spans hold 32-bit offsets, and decoding at most triples the length.
    pub const LONGEST: u64 = 1 << 30;

    pub fn new(text: impl Into<String>) -> Source {
        const LINE_ENDS: [char; 4] = ['\r', '\u{85}', '\u{2028}', '\u{2029}'];
        let mut text: String = text.into();
        if text.contains('\r') || (!text.is_ascii() && text.contains(LINE_ENDS)) {
            text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace(LINE_ENDS, "\n");
        }
        if text.contains('\u{1b}') {
            text = without_colours(&text);
        }
        if text.starts_with('\u{feff}') {
            text.remove(0);
        }
        Source { text, path: None, first_line: 1, remark: None }
    }

    pub fn read(path: &Path) -> Result<Source> {
        let failed = |why: &dyn std::fmt::Display| Error::new(format!("cannot read {}: {why}", path.display()));
        let io_failed = |error: io::Error| match error.kind() {
            io::ErrorKind::NotFound => failed(&"there is no such file"),
            kind => failed(&kind),
        };
        let mut file = File::open(path).map_err(io_failed)?;
        let mut bytes = Vec::with_capacity(SNIFFED);
        (&mut file).take(SNIFFED as u64).read_to_end(&mut bytes).map_err(io_failed)?;
        let encoding = Encoding::detect(&bytes).map_err(|error| failed(&error))?;
        file.take(Source::LONGEST).read_to_end(&mut bytes).map_err(io_failed)?;
        let remark = encoding.guess(&bytes);
        let text = encoding.decode(bytes).map_err(|error| failed(&error))?;
        Ok(Source { path: Some(path.to_owned()), remark, ..Source::new(text) })
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    /// The line that holds `offset`, without its line end.
    pub fn line_around(&self, offset: usize) -> Span {
        let start = self.text[..offset].rfind('\n').map_or(0, |at| at + 1);
        let end = self.text[offset..].find('\n').map_or(self.text.len(), |at| offset + at);
        Span::new(start, end)
    }
}

/// The encodings that editors save scripts in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// UTF-8, or Windows-1252 where the bytes are not UTF-8.
    Bytes,
    Utf16 {
        big_endian: bool,
    },
    Utf32 {
        big_endian: bool,
    },
}

impl Encoding {
    /// Judges by the first bytes: a byte-order mark, or the zero bytes that pad ASCII in UTF-16.
    pub fn detect(start: &[u8]) -> Result<Encoding> {
        let start = &start[..start.len().min(SNIFFED)];
        let zeros = |parity: usize| start.iter().skip(parity).step_by(2).filter(|&&b| b == 0).count();
        let padded = |parity| 4 * zeros(parity) > start.len() && 16 * zeros(1 - parity) < start.len();
        let encoding = match start {
            [0xff, 0xfe, 0, 0, ..] => Encoding::Utf32 { big_endian: false },
            [0, 0, 0xfe, 0xff, ..] => Encoding::Utf32 { big_endian: true },
            [0xff, 0xfe, ..] => Encoding::Utf16 { big_endian: false },
            [0xfe, 0xff, ..] => Encoding::Utf16 { big_endian: true },
            _ if padded(1) => Encoding::Utf16 { big_endian: false },
            _ if padded(0) => Encoding::Utf16 { big_endian: true },
            _ => check_is_text(start).map(|()| Encoding::Bytes)?,
        };
        Ok(encoding)
    }

    /// Where [`Encoding::decode`] has to guess.
    pub fn guess(self, bytes: &[u8]) -> Option<Guess> {
        Guess::first_in(bytes).filter(|_| self == Encoding::Bytes)
    }

    pub fn decode(self, bytes: Vec<u8>) -> Result<String> {
        if bytes.len() as u64 >= Source::LONGEST {
            return Err(Error::new("it is longer than the limit of 1 GB"));
        }
        let text = match self {
            Encoding::Bytes => Some(String::from_utf8(bytes).unwrap_or_else(|error| mended(error.as_bytes()))),
            Encoding::Utf16 { big_endian } => {
                let encoding = if big_endian { encoding_rs::UTF_16BE } else { encoding_rs::UTF_16LE };
                let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
                text.map(|text| text.into_owned())
            }
            Encoding::Utf32 { big_endian } => {
                let code = if big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
                bytes.chunks(4).map(|unit| char::from_u32(code(unit.try_into().ok()?))).collect()
            }
        };
        let text = text.ok_or_else(|| Error::new("it is cut short or damaged: not valid Unicode"))?;
        // Some tools pad a file with zeros.
        let length = text.trim_end_matches('\0').len();
        check_is_text(&text.as_bytes()[..length])?;
        let mut text = text;
        text.truncate(length);
        Ok(text)
    }
}

/// Reads stray bytes as Windows-1252, and leaves the UTF-8 around them as it is.
pub fn mended(bytes: &[u8]) -> String {
    // In Windows-1252, `×½` and the like happen to be the UTF-8 of a Hebrew letter.
    let shows_utf8 = |c: char| !c.is_ascii() && !('\u{5c0}'..='\u{5ff}').contains(&c);
    if !bytes.utf8_chunks().any(|chunk| chunk.valid().contains(shows_utf8)) {
        return windows_1252(bytes);
    }
    bytes.utf8_chunks().fold(String::new(), |text, chunk| text + chunk.valid() + &windows_1252(chunk.invalid()))
}

fn windows_1252(bytes: &[u8]) -> String {
    encoding_rs::WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned()
}

/// Text copied from a terminal may carry its colour codes.
fn without_colours(text: &str) -> String {
    let mut parts = text.split("\u{1b}[");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |kept, part| {
        match part.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';').strip_prefix(['m', 'K']) {
            Some(rest) => kept + rest,
            None => kept + "\u{1b}[" + part,
        }
    })
}

/// A control character that no text editor writes.
fn is_binary(byte: u8) -> bool {
    byte < 8 || (0x0e..0x1a).contains(&byte)
}

fn check_is_text(bytes: &[u8]) -> Result<()> {
    let Some(at) = bytes.iter().position(|&byte| is_binary(byte)) else { return Ok(()) };
    let line = 1 + bytes[..at].iter().filter(|&&byte| byte == b'\n').count();
    Err(Error::new(format!("it is a binary file, not a text script: line {line} holds the byte {:#04x}", bytes[at])))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(bytes: Vec<u8>) -> Result<String> {
        Ok(Source::new(Encoding::detect(&bytes)?.decode(bytes)?).text)
    }

    #[test]
    fn every_encoding_reads_like_utf8() {
        let text = "f = y² – 1 # é\nf\n";
        let marked = format!("\u{feff}{text}");
        let mut files = vec![marked.clone().into_bytes(), b"f = y\xb2 \x96 1 # \xe9\nf\n".to_vec()];
        for text in [text, &marked] {
            files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        }
        files.push(marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect());
        files.extend(["\r\n", "\r", "\r\r\n", "\u{2028}"].map(|end| text.replace('\n', end).into()));
        files.push(text.replace("f =", "\u{1b}[1;32mf\u{1b}[0m =").into());
        for bytes in files {
            assert_eq!(read(bytes).unwrap(), text);
        }
    }

    #[test]
    fn a_stray_byte_spoils_nothing_around_it() {
        let mixed = ["f = y²\r\n# caf".as_bytes(), b"\xe9\n", "λ × 2".as_bytes()].concat();
        assert_eq!(Encoding::Bytes.guess(&mixed), Some(Guess { line: 2, byte: 0xe9 }));
        assert_eq!(read(mixed).unwrap(), "f = y²\n# café\nλ × 2");
        assert_eq!(read(b"y\xb2\xd7\xbd".to_vec()).unwrap(), "y²×½");
    }

    #[test]
    fn binary_files_are_refused() {
        for bytes in [b"\x7fELF\x02\x01\x01\0\0".to_vec(), vec![0; 100], b"\x01\0\x02\0\x03\0".to_vec()] {
            assert!(read(bytes).unwrap_err().message.contains("binary"));
        }
    }
}
