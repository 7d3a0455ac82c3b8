//! Files on disk: UTF-8 or UTF-16, with or without a byte-order mark, or else a legacy encoding.

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};

use super::legacy;

#[derive(Clone, Copy, Debug)]
pub struct Encoding {
    base: &'static encoding_rs::Encoding,
    has_mark: bool,
    /// Whether some bytes were invalid, so that writing the text back would lose them.
    lossy: bool,
}

pub fn decode(bytes: &[u8]) -> (String, Encoding) {
    let (base, mark_length) = encoding_rs::Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let (text, lossy) = base.decode_without_bom_handling(&bytes[mark_length..]);
    (text.into_owned(), Encoding { base, has_mark: mark_length > 0, lossy })
}

/// Every grammar has spaces and line ends, which in UTF-16 put zero bytes on one side of their pairs.
fn guess(bytes: &[u8]) -> &'static encoding_rs::Encoding {
    let pairs = || bytes.chunks_exact(2).take(2048);
    let [even, odd] = [0, 1].map(|side| pairs().filter(|pair| pair[side] == 0).count());
    match bytes.len().is_multiple_of(2) && 5 * even.max(odd) > pairs().count() {
        true if odd > 8 * even => UTF_16LE,
        true if even > 8 * odd => UTF_16BE,
        _ if is_mostly_utf8(bytes) => UTF_8,
        _ => legacy::guess(bytes),
    }
}

/// Legacy text forms valid sequences only by accident, so one damaged byte does not make a file legacy.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    if str::from_utf8(bytes).is_ok() {
        return true;
    }
    let (mut sequences, mut damaged) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sequences += chunk.valid().bytes().filter(|&byte| byte >= 0xC0).count();
        damaged += usize::from(!chunk.invalid().is_empty());
    }
    sequences >= damaged
}

impl Encoding {
    /// What the user should know if the bytes did not say how to read them.
    pub fn doubt(self) -> Option<String> {
        if self.lossy {
            return Some(format!("has bytes that are not valid {}; each was read as \u{FFFD}", self.base.name()));
        }
        let name = self.base.name().replace("windows", "Windows");
        self.is_legacy().then(|| format!("is not UTF-8, and was read as {name}; if that is wrong, save it as UTF-8"))
    }

    pub fn is_legacy(self) -> bool {
        ![UTF_8, UTF_16LE, UTF_16BE].contains(&self.base)
    }

    /// The bytes of the text, or why they would not be faithful.
    pub fn encode(self, text: &str) -> Result<Vec<u8>, String> {
        if self.lossy {
            return Err(format!("it has bytes that are not valid {}, which would be lost", self.base.name()));
        }
        let text = if self.has_mark { format!("\u{FEFF}{text}") } else { text.into() };
        // encoding_rs only decodes UTF-16.
        if self.base == UTF_16LE || self.base == UTF_16BE {
            return Ok(text
                .encode_utf16()
                .flat_map(if self.base == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes })
                .collect());
        }
        match self.base.encode(&text) {
            (_, _, true) => Err(format!("the result has characters that {} lacks", self.base.name())),
            // Only the bytes tell their encoding, and the edit may have removed those that did.
            (bytes, ..) if self.is_legacy() && decode(&bytes).0 != text => {
                Err(format!("the result would not be recognised as {}; save the file as UTF-8 first", self.base.name()))
            }
            (bytes, ..) => Ok(bytes.into_owned()),
        }
    }
}
