//! The lossless layer of a grammar file: tokens that cover every byte, in order.

use crate::syntax::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Space,
    Newline,
    Comment,
    /// A backslash and the line end that it cancels.
    Continuation,
    /// A rule's number, or the comma between the symbols of ISO EBNF.
    Filler,

    Head,
    Arrow,
    /// `|`, an arrow that opens a line, or the line end where each line is an alternative.
    Bar,
    Terminator,

    Name,
    /// `<name>`
    Angle,
    Quoted,
    /// A set of characters such as `[0-9]` or `"a".."z"`, or a pattern between slashes.
    Class,
    Punctuation,
    Epsilon,

    /// EBNF's brackets and `*`, `+`, `?`, `{2,4}`.
    Open,
    Close,
    Repeat,
    /// The number in `4 * digit`.
    Times,
    /// The minus in `letter - "e"`.
    Except,

    Weight,
    /// A yacc action.
    Action,
    /// `%prec X`
    Prec,

    /// `%token` and its kind, and each name that follows.
    Keyword,
    Argument,
    /// C code and whatever else of a yacc file says nothing about the grammar.
    Skipped,

    /// A quote, comment or action that never ends.
    Unclosed,
}

impl Kind {
    pub fn is_trivia(self) -> bool {
        matches!(self, Kind::Space | Kind::Newline | Kind::Comment | Kind::Continuation | Kind::Filler)
    }

    /// Whether it makes an expression of what stands beside it.
    pub fn is_operator(self) -> bool {
        matches!(self, Kind::Open | Kind::Repeat | Kind::Times | Kind::Except)
    }

    pub fn is_symbol(self) -> bool {
        matches!(self, Kind::Name | Kind::Angle | Kind::Quoted | Kind::Class | Kind::Punctuation)
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    start: u32,
    end: u32,
}

impl Token {
    pub fn new(kind: Kind, start: usize, end: usize) -> Self {
        Self { kind, start: start as u32, end: end as u32 }
    }

    pub fn span(self) -> Span {
        Span::new(self.start as usize, self.end as usize)
    }
}

/// The tokens of a text, while it is being read. Later passes refine their kinds.
pub(crate) struct Tokens<'t> {
    pub text: &'t str,
    pub list: Vec<Token>,
    /// A bit for each kind that a token has had, so that a pass can skip a file with nothing for it.
    kinds: u32,
}

impl<'t> Tokens<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { text, list: Vec::with_capacity(text.len() / 8), kinds: 0 }
    }

    pub fn len(&self) -> usize {
        self.list.len()
    }

    /// Where the next token will start.
    pub fn offset(&self) -> usize {
        self.list.last().map_or(0, |token| token.end as usize)
    }

    /// The text that no token covers yet.
    pub fn rest(&self) -> &'t str {
        &self.text[self.offset()..]
    }

    #[inline]
    pub fn push(&mut self, kind: Kind, length: usize) {
        self.kinds |= 1 << kind as u32;
        self.list.push(Token::new(kind, self.offset(), self.offset() + length));
    }

    /// Puts finer tokens in place of all these.
    pub fn replace(&mut self, list: Vec<Token>) {
        self.list.clear();
        self.extend(list.into_iter());
    }

    pub fn extend(&mut self, tokens: impl Iterator<Item = Token>) {
        let mut kinds = self.kinds;
        self.list.extend(tokens.inspect(|token| kinds |= 1 << token.kind as u32));
        self.kinds = kinds;
    }

    pub fn has(&self, kind: Kind) -> bool {
        self.of_kind(kind).next().is_some()
    }

    pub fn kind(&self, at: usize) -> Kind {
        self.list[at].kind
    }

    pub fn set_kind(&mut self, at: usize, kind: Kind) {
        self.kinds |= 1 << kind as u32;
        self.list[at].kind = kind;
    }

    pub fn span(&self, at: usize) -> Span {
        self.list[at].span()
    }

    pub fn text_of(&self, at: usize) -> &'t str {
        &self.text[self.span(at)]
    }

    /// The text of the token, if it is bare punctuation.
    pub fn punctuation(&self, at: usize) -> Option<&'t str> {
        (self.kind(at) == Kind::Punctuation).then(|| self.sign(at))
    }

    /// The text of the token, or the usual sign for which ISO 14977 or LaTeX has that spelling.
    pub fn sign(&self, at: usize) -> &'t str {
        match self.text_of(at) {
            "(/" => "[",
            "/)" => "]",
            "(:" | "\\{" => "{",
            ":)" | "\\}" => "}",
            "^*" | "^{*}" => "*",
            "^+" | "^{+}" => "+",
            text => text,
        }
    }

    /// The symbol of a [`Kind::Prec`].
    pub fn prec_argument(&self, at: usize) -> &'t str {
        super::parse::percent::after_trivia(&self.text_of(at)["%prec".len()..])
    }

    /// Whether an operand follows the token, with not even a comma between.
    pub fn has_operand_after(&self, at: usize) -> bool {
        let mut later = self.list[at + 1..].iter().map(|token| token.kind);
        let next = later.find(|&kind| !kind.is_trivia() || kind == Kind::Filler);
        next.is_some_and(|kind| kind.is_symbol() || matches!(kind, Kind::Open | Kind::Times | Kind::Epsilon))
    }

    pub fn of_kind(&self, kind: Kind) -> impl Iterator<Item = usize> + Clone {
        let candidates = if self.kinds & 1 << kind as u32 == 0 { &[] } else { &self.list[..] };
        candidates.iter().enumerate().filter(move |(_, token)| token.kind == kind).map(|(at, _)| at)
    }

    /// The tokens of the range that are not trivia.
    pub fn significant(&self, range: std::ops::Range<usize>) -> impl DoubleEndedIterator<Item = usize> + Clone {
        range.filter(|&at| !self.kind(at).is_trivia())
    }

    /// Whether nothing but comments and other rules follow the token on its line.
    pub fn ends_line(&self, at: usize) -> bool {
        let mut later = self.list[at + 1..].iter().map(|token| token.kind);
        matches!(
            later.find(|kind| !matches!(kind, Kind::Space | Kind::Comment)),
            None | Some(Kind::Newline | Kind::Head)
        )
    }

    /// The width of the space before the token, if it is the first of its line.
    pub fn indentation(&self, at: usize) -> Option<usize> {
        let before = self.list[..at].iter().rev().take_while(|token| token.kind != Kind::Newline);
        let mut width = 0;
        for token in before {
            match token.kind {
                Kind::Space => width += indent_width(&self.text[token.span()]),
                Kind::Comment | Kind::Filler => {}
                _ => return None,
            }
        }
        Some(width)
    }
}

pub(super) fn indent_width(space: &str) -> usize {
    space.chars().map(|c| if c == '\t' { 4 } else { usize::from(c != '\u{FEFF}') }).sum()
}

/// What closes the block comment that starts here.
pub(super) fn block_closer(text: &str) -> Option<&'static str> {
    match text.as_bytes() {
        [b'/', b'*', ..] => Some("*/"),
        [b'(', b'*', rest @ ..] if rest.first() != Some(&b')') => Some("*)"),
        _ => None,
    }
}
