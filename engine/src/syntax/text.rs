//! Spans, edits and lines. Offsets count bytes of UTF-8.

use std::ops::{Index, Range};

/// The bytes `start..end` of a text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The first byte.
    pub start: usize,
    /// The byte after the last.
    pub end: usize,
}

impl Span {
    /// The span `start..end`.
    pub const fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// Whether the two overlap or meet, as a cursor meets the word that it stands after.
    pub fn touches(self, other: Span) -> bool {
        self.start <= other.end && other.start <= self.end
    }

    pub(crate) const fn at(offset: usize) -> Self {
        Self::new(offset, offset)
    }

    /// Where `part`, a slice of `text`, lies in it.
    pub(crate) fn of(text: &str, part: &str) -> Self {
        let start = part.as_ptr() as usize - text.as_ptr() as usize;
        Self::new(start, start + part.len())
    }

    pub(crate) fn to(self, last: Span) -> Self {
        Self::new(self.start, last.end)
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

impl Index<Span> for str {
    type Output = str;

    fn index(&self, span: Span) -> &str {
        &self[span.range()]
    }
}

/// New text for a span. The edits of one change are in the order of the text and do not overlap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// What is replaced.
    pub span: Span,
    /// What replaces it.
    pub text: String,
}

impl Edit {
    pub(crate) fn new(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }
}

/// The text after the edits of one change.
pub fn apply(text: &str, edits: &[Edit]) -> String {
    let mut result = String::with_capacity(text.len());
    let mut copied = 0;
    for edit in edits {
        result += &text[copied..edit.span.start];
        result += &edit.text;
        copied = edit.span.end;
    }
    result + &text[copied..]
}

/// Sorts the edits, and joins those that meet: editors disagree about the order of edits at one position.
pub(crate) fn normalise(mut edits: Vec<Edit>) -> Vec<Edit> {
    edits.sort_by_key(|edit| edit.span);
    edits.dedup_by(|next, earlier| {
        let meets = next.span.start <= earlier.span.end;
        if meets {
            earlier.span.end = earlier.span.end.max(next.span.end);
            earlier.text += &next.text;
        }
        meets
    });
    edits
}

/// Where the line around `offset` ends, before its LF, CRLF or CR.
pub(crate) fn line_end(text: &str, offset: usize) -> usize {
    memchr::memchr2(b'\n', b'\r', &text.as_bytes()[offset..]).map_or(text.len(), |at| offset + at)
}

/// Where the text starts, after any byte-order mark.
pub(crate) fn top(text: &str) -> usize {
    if text.starts_with('\u{FEFF}') { '\u{FEFF}'.len_utf8() } else { 0 }
}

/// The number of columns that the text takes.
pub(crate) fn width(text: &str) -> usize {
    unicode_width::UnicodeWidthStr::width(text)
}

/// Where the line around `offset` starts, after any byte-order mark.
pub(crate) fn line_start(text: &str, offset: usize) -> usize {
    memchr::memrchr2(b'\n', b'\r', &text.as_bytes()[..offset]).map_or(top(text).min(offset), |at| at + 1)
}

pub(crate) fn next_line(text: &str, offset: usize) -> usize {
    let end = line_end(text, offset);
    if text[end..].starts_with("\r\n") { end + 2 } else { text.len().min(end + 1) }
}

/// The lines, as slices of the text without their ends.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    let mut at = 0;
    std::iter::from_fn(move || {
        let line = (at < text.len()).then(|| &text[at..line_end(text, at)])?;
        at += line.len();
        at += if text.as_bytes()[at..].starts_with(b"\r\n") { 2 } else { 1 };
        Some(line)
    })
}

/// The line end that the text uses first.
pub(crate) fn newline_of(text: &str) -> &'static str {
    match &text.as_bytes()[line_end(text, 0)..] {
        [b'\r', b'\n', ..] => "\r\n",
        [b'\r', ..] => "\r",
        _ => "\n",
    }
}

/// An edit that puts a line above all the others.
pub(crate) fn prepend_line(text: &str, line: &str) -> Edit {
    Edit::new(Span::at(top(text)), format!("{line}{}", newline_of(text)))
}

/// An edit that deletes the span, and its line too if nothing else is on that.
pub(crate) fn delete_with_line(text: &str, span: Span) -> Edit {
    let (start, end) = (line_start(text, span.start), line_end(text, span.end));
    let after = &text[span.end..end];
    let rest = super::chars::trim_start(after);
    if rest.is_empty() && super::chars::trim_start(&text[start..span.start]).is_empty() {
        return Edit::new(Span::new(start, next_line(text, end)), "");
    }
    Edit::new(Span::new(span.start, end - rest.len()), "")
}
