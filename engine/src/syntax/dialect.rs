//! The one table of dialects. Code outside a dialect's folder asks its row, and never which one it is.

use std::fmt;

use super::{FileKind, automaton, grammar};

/// A file format that Sentential reads, such as `yacc` or `grail`.
#[derive(Clone, Copy)]
pub struct Dialect(&'static Row);

struct Row {
    name: &'static str,
    extensions: &'static [&'static str],
    /// Whether an extension decides for this dialect. Otherwise it tells only the kind, and the content decides.
    owns_extensions: bool,
    /// Whether a text is in this dialect, given that no earlier row has claimed it.
    detect: fn(&str) -> bool,
    reader: Reader,
    /// Its files are input for an LR parser generator.
    is_for_lr_parser: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Reader {
    Grammar(grammar::Reader),
    Automaton(automaton::Reader),
}

/// In the order of detection. The last row of each kind takes whatever no other claims.
static TABLE: &[Row] = &[
    Row {
        name: "aldebaran",
        extensions: &["aut"],
        owns_extensions: false,
        detect: automaton::aldebaran::detect,
        reader: Reader::Automaton(automaton::aldebaran::read),
        is_for_lr_parser: false,
    },
    Row {
        name: "grail",
        extensions: &["aut"],
        owns_extensions: false,
        detect: automaton::grail::detect,
        reader: Reader::Automaton(automaton::grail::read),
        is_for_lr_parser: false,
    },
    Row {
        name: "yacc",
        extensions: &["y", "yy"],
        owns_extensions: false,
        detect: grammar::yacc::detect,
        reader: Reader::Grammar(grammar::yacc::read),
        is_for_lr_parser: true,
    },
    Row {
        name: "w3c",
        extensions: &["ebnf"],
        owns_extensions: false,
        detect: grammar::w3c::detect,
        reader: Reader::Grammar(grammar::w3c::read),
        is_for_lr_parser: false,
    },
    Row {
        name: "freeform",
        extensions: &["cfg", "bnf", "ebnf"],
        owns_extensions: false,
        detect: |_| true,
        reader: Reader::Grammar(grammar::freeform::read),
        is_for_lr_parser: false,
    },
];

impl Dialect {
    /// Every dialect.
    pub fn all() -> impl DoubleEndedIterator<Item = Self> + Clone {
        TABLE.iter().map(Self)
    }

    /// The dialect with this [`Self::name`].
    pub fn named(name: &str) -> Option<Self> {
        Self::all().find(|dialect| dialect.name() == name)
    }

    /// Its name after `--dialect` and `@dialect`.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// What its files hold.
    pub fn kind(self) -> FileKind {
        match self.0.reader {
            Reader::Grammar(_) => FileKind::Grammar,
            Reader::Automaton(_) => FileKind::Automaton,
        }
    }

    /// The extensions of its files, in lower case and without the dot. Another dialect may use them too.
    pub fn extensions(self) -> &'static [&'static str] {
        self.0.extensions
    }

    /// Whether its files are input for an LR parser generator, so that their LR conflicts matter to their authors.
    pub fn is_for_lr_parser(self) -> bool {
        self.0.is_for_lr_parser
    }

    pub(super) fn reader(self) -> Reader {
        self.0.reader
    }

    pub(super) fn owns_extensions(self) -> bool {
        self.0.owns_extensions
    }

    pub(super) fn detect(text: &str, kind: Option<FileKind>) -> Self {
        let mut candidates = Self::all().filter(|dialect| kind.is_none_or(|kind| dialect.kind() == kind));
        let fallback = candidates.next_back().expect("the table has a row of each kind");
        candidates.find(|dialect| (dialect.0.detect)(text)).unwrap_or(fallback)
    }
}

impl PartialEq for Dialect {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Dialect {}

impl fmt::Debug for Dialect {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name())
    }
}
