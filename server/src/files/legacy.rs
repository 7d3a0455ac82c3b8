//! Which encoding a file has, if it is not Unicode.
//!
//! chardetng judges by prose, and a grammar may have none. So a grammar's own signs speak first, and a few accented
//! letters are Windows-1252.

use chardetng::EncodingDetector;
use encoding_rs::{BIG5, EUC_JP, EUC_KR, Encoding, GBK, ISO_8859_7, SHIFT_JIS, WINDOWS_1252, WINDOWS_1253};

/// No more of a file is looked at, from its first line that is not ASCII.
const SAMPLE: usize = 1 << 16;
/// `ε` in both Greek encodings.
const GREEK_EPSILON: u8 = 0xE5;
/// With fewer accented letters in words, chardetng cannot tell one Latin alphabet from another.
const ENOUGH_ACCENTS: usize = 8;

pub fn guess(bytes: &[u8]) -> &'static Encoding {
    let sample = sample(bytes);
    let mut detector = EncodingDetector::new();
    detector.feed(sample, true);
    let detected = detector.guess(None, false);

    // 1. The encodings of East Asia have `→` and `ε`, each in its own place. Of equals, the last one is taken.
    let candidates = [BIG5, EUC_JP, EUC_KR, SHIFT_JIS, GBK, detected];
    let scored = candidates.into_iter().map(|encoding| (count_signs(encoding, sample), encoding));
    if let Some((1.., encoding)) = scored.filter(|(_, encoding)| !encoding.is_single_byte()).max_by_key(|pair| pair.0) {
        return encoding;
    }

    // 2. A lone `å` is the Greek `ε`, if no other letter says that the file is Nordic.
    let is_greek = [WINDOWS_1253, ISO_8859_7].contains(&detected);
    if count_signs(WINDOWS_1253, sample) > 0
        && (is_greek || sample.iter().all(|&byte| byte < 0x80 || byte == GREEK_EPSILON))
    {
        return if is_greek { detected } else { WINDOWS_1253 };
    }

    // 3. Other scripts have whole words beyond ASCII, and the Latin ones a letter here and there.
    let (western, _) = WINDOWS_1252.decode_without_bom_handling(sample);
    let is_letter = |c: char| !c.is_ascii() && !"\u{A0}‘’“”„«»–—…•".contains(c);
    let words = || western.split(|c: char| !is_letter(c) && !c.is_ascii_lowercase());
    let foreign = |word: &str| word.chars().filter(|&c| is_letter(c)).count();
    let is_latin = |word: &&str| word.contains(|c: char| c.is_ascii_lowercase()) && foreign(word) <= 3;
    let accents: usize = words().filter(is_latin).map(foreign).sum();
    let others: usize = words().filter(|word| !is_latin(word) && foreign(word) > 1).map(foreign).sum();
    let has_sign_in_word = words()
        .filter(is_latin)
        .any(|word| word.trim_matches(is_letter).contains(['³', '¹', '¿', '£', '¥', '±', '¶', '¼', '¾']));
    let is_other_script = others > accents || western.contains(|c: char| ('\u{80}'..'\u{A0}').contains(&c));
    if is_other_script || accents >= ENOUGH_ACCENTS || has_sign_in_word { detected } else { WINDOWS_1252 }
}

/// Whole lines, so that no character is cut in two.
fn sample(bytes: &[u8]) -> &[u8] {
    let is_line_end = |byte: &u8| matches!(byte, b'\n' | b'\r');
    let first = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0);
    let rest = &bytes[bytes[..first].iter().rposition(is_line_end).unwrap_or(0)..];
    let end = rest.iter().skip(SAMPLE).position(is_line_end).map_or(rest.len(), |at| SAMPLE + at);
    &rest[..end]
}

/// The number of arrows, and of `ε` or `λ` that stand alone, if the bytes are valid in the encoding.
fn count_signs(encoding: &'static Encoding, bytes: &[u8]) -> usize {
    let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(bytes) else { return 0 };
    let words = text.split(|c: char| c.is_whitespace() || matches!(c, '|' | '>' | '→' | '=' | ',' | ';' | '}'));
    text.matches('→').count() + words.filter(|&word| word == "ε" || word == "λ" && !encoding.is_single_byte()).count()
}

#[cfg(test)]
mod tests {
    use encoding_rs::{KOI8_U, WINDOWS_1250, WINDOWS_1251};

    use super::*;

    #[track_caller]
    fn is_read_back(encoding: &'static Encoding, text: &str) {
        let (bytes, _, has_gaps) = encoding.encode(text);
        assert!(!has_gaps, "{text}");
        assert_eq!(guess(&bytes).decode(&bytes).0, text, "{}", encoding.name());
    }

    #[test]
    fn a_grammars_own_signs_are_enough() {
        for encoding in [GBK, SHIFT_JIS, EUC_KR, EUC_JP, BIG5] {
            for text in ["S → aSb | ε\n", "S→aS|b", "S -> aSb|ε", "(START) |- 0\n0 ε 1\n"] {
                is_read_back(encoding, text);
            }
        }
        is_read_back(WINDOWS_1253, "S -> aSb | ε\n");
    }

    #[test]
    fn prose_and_words_tell_the_script() {
        is_read_back(GBK, "句子 -> 主语 谓语\n主语 -> '我' | '你'\n谓语 -> '学习'\n");
        is_read_back(SHIFT_JIS, "# これは文法の例です\n文 -> 名詞 'は' 動詞\n");
        is_read_back(EUC_KR, "# 문맥 자유 문법\n문장 -> 주어 동사\n");
        is_read_back(ISO_8859_7, "# γραμματική χωρίς συμφραζόμενα\nS -> aSb | ε\n");
        for encoding in [WINDOWS_1251, KOI8_U] {
            is_read_back(encoding, "<выражение> ::= <число> | <выражение> + <число>\n");
        }
        is_read_back(WINDOWS_1250, "# słowo składa się z liter\nS -> a\n");
    }

    #[test]
    fn western_letters_stay_western() {
        let texts = [
            "S -> 'é'",
            "letter -> a | å | ä | ö",
            "Expressão -> Atribuição | Função\n",
            "letter -> é|è|ê|à|ù|ç|ô|î|û|ë",
            "S\u{A0}->\u{A0}“a”\u{A0}S | “”",
            "F -> ¬F | F × F | £ | §",
            "# Größe, Übung, Wörter für Käse, süß, schön, Tür\nS -> a",
        ];
        texts.into_iter().for_each(|text| is_read_back(WINDOWS_1252, text));
    }
}
