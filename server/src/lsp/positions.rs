//! Between the protocol's lines and columns and the features' byte offsets.

use ropey::{Rope, str_utils};
use sentential_engine::syntax::Span;
use tower_lsp::lsp_types::{Position, Range};

/// What a column counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    #[default]
    Utf16,
}

#[derive(Clone, Debug)]
pub struct Text {
    pub rope: Rope,
    pub encoding: Encoding,
}

impl Text {
    /// A position past the end of its line, or of the text, is that end; one inside a character is its start.
    fn char_index(&self, position: Position) -> usize {
        let Some(line) = self.rope.get_line(position.line as usize) else { return self.rope.len_chars() };
        let ending = line.chars_at(line.len_chars()).reversed().take_while(|c| matches!(c, '\n' | '\r')).count();
        let line = line.slice(..line.len_chars() - ending);
        let column = position.character as usize;
        self.rope.line_to_char(position.line as usize)
            + match self.encoding {
                Encoding::Utf8 => line.byte_to_char(column.min(line.len_bytes())),
                Encoding::Utf16 => line.utf16_cu_to_char(column.min(line.len_utf16_cu())),
            }
    }

    pub fn offset(&self, position: Position) -> usize {
        self.rope.char_to_byte(self.char_index(position))
    }

    pub fn span(&self, range: Range) -> Span {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        Span::new(start.min(end), start.max(end))
    }

    pub fn position(&self, offset: usize) -> Position {
        // Most lines start in the chunk that has the offset, which makes one descent of the rope enough.
        let (chunk, chunk_start, _, chunk_line) = self.rope.chunk_at_byte(offset);
        let lines = str_utils::byte_to_line_idx(chunk, offset - chunk_start);
        let before = chunk.get(str_utils::line_to_byte_idx(chunk, lines)..offset - chunk_start);
        if let Some(before) = before
            .filter(|before| (lines > 0 || chunk_start == 0) && (self.encoding == Encoding::Utf8 || before.is_ascii()))
        {
            return Position::new((chunk_line + lines) as u32, before.len() as u32);
        }
        let line = self.rope.byte_to_line(offset);
        let start = self.rope.line_to_byte(line);
        let units = |offset: usize| self.rope.char_to_utf16_cu(self.rope.byte_to_char(offset));
        let column = match self.encoding {
            Encoding::Utf8 => offset - start,
            Encoding::Utf16 => units(offset) - units(start),
        };
        Position::new(line as u32, column as u32)
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    /// Without a range, the whole text is replaced.
    pub fn replace(&mut self, range: Option<Range>, new_text: &str) {
        let Some(range) = range else { return self.rope = Rope::from_str(new_text) };
        let (start, end) = (self.char_index(range.start), self.char_index(range.end));
        self.rope.remove(start.min(end)..start.max(end));
        self.rope.insert(start.min(end), new_text);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(content: &str, encoding: Encoding) -> Text {
        Text { rope: Rope::from_str(content), encoding }
    }

    #[test]
    fn lines_end_only_where_the_protocol_says() {
        assert_eq!(text("a\x0Cb\u{85}c\u{2028}d\x0Be", Encoding::Utf16).rope.len_lines(), 1);
        assert_eq!(text("a\nb\r\nc\rd", Encoding::Utf16).rope.len_lines(), 4);
    }

    #[test]
    fn columns_count_the_agreed_unit() {
        let content = "x\r\n→😀b";
        let b = content.find('b').unwrap();
        for (encoding, column) in [(Encoding::Utf8, 7), (Encoding::Utf16, 3)] {
            assert_eq!(text(content, encoding).position(b), Position::new(1, column));
            assert_eq!(text(content, encoding).offset(Position::new(1, column)), b);
        }
    }

    #[test]
    fn every_offset_of_a_text_of_many_chunks_comes_back() {
        let content = ["a -> b\r\n", "é → 😀\n", "c\r", &"long ".repeat(300), "\n"].concat().repeat(5);
        for encoding in [Encoding::Utf8, Encoding::Utf16] {
            let text = text(&content, encoding);
            for (offset, _) in content.char_indices().filter(|&(at, c)| c != '\n' || !content[..at].ends_with('\r')) {
                assert_eq!(text.offset(text.position(offset)), offset);
            }
        }
    }

    #[test]
    fn impossible_positions_are_clamped() {
        for encoding in [Encoding::Utf8, Encoding::Utf16] {
            let text = text("😀a\r\nb", encoding);
            assert_eq!(text.offset(Position::new(0, 1)), 0);
            assert_eq!(text.offset(Position::new(0, 99)), 5);
            assert_eq!(text.offset(Position::new(9, 0)), 8);
        }
    }
}
