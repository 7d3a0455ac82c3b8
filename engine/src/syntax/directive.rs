//! `# @name arguments`. Directives stand in comments, so that other tools still load the file.

use super::chars;
use super::text::{self, Span};

/// A comment line that starts with `@`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Directive {
    /// The word after the `@`.
    pub name: String,
    /// The rest of the line, trimmed.
    pub argument: String,
    /// From the `@` to the end of the argument.
    pub span: Span,
}

impl Directive {
    /// Where the argument is written.
    pub fn argument_span(&self) -> Span {
        Span::new(self.span.end - self.argument.len(), self.span.end)
    }

    pub(crate) fn words(&self) -> impl Iterator<Item = &str> {
        self.argument.split(chars::is_space).filter(|word| !word.is_empty())
    }
}

/// Directives are found before anything else is read, because some say how to read it.
pub(crate) fn scan(text: &str) -> Vec<Directive> {
    let mut directives = Vec::new();
    let mut from = 0;
    while let Some(at) = memchr::memchr(b'@', &text.as_bytes()[from..]).map(|found| from + found) {
        from = text::line_end(text, at);
        let opener = chars::trim(&text[text::line_start(text, at)..at]);
        let closer = match opener {
            "/*" | "/**" => "*/",
            "(*" => "*)",
            "//" | "///" | "--" | "%%" | "%" => "",
            _ if !opener.is_empty() && opener.bytes().all(|byte| byte == b'#' || byte == b';') => "",
            _ => continue,
        };
        let line = &text[at + 1..from];
        let line = if closer.is_empty() { line } else { line.split(closer).next().unwrap_or(line) };
        let (name, argument) = line.split_at(line.find(chars::is_space).unwrap_or(line.len()));
        let argument = chars::trim(argument);
        let end = Span::of(text, if argument.is_empty() { name } else { argument }).end;
        directives.push(Directive { name: name.into(), argument: argument.into(), span: Span::new(at, end) });
    }
    directives
}

/// The first directive of this name: a fix pins a reading at the top of the file, so the first must win.
pub(crate) fn first<'a>(directives: &'a [Directive], name: &str) -> Option<&'a Directive> {
    directives.iter().find(|directive| directive.name == name)
}
