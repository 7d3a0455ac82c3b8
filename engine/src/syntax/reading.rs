//! The way in: choosing a text's dialect, and what comes of reading it.

use super::dialect::Reader;
use super::{
    AutomatonFile, Dialect, Directive, FileKind, GrammarFile, MAX_TEXT_LENGTH, Options, Problem, ProblemKind,
    PushdownFile, UnknownStart, UnrestrictedFile, automaton, directive, foreign, grammar,
};
use crate::language::Language;

/// What a text turned out to hold.
#[derive(Debug)]
#[non_exhaustive]
pub enum Reading {
    /// A context-free grammar, from the rules that could be read.
    Grammar(Box<GrammarFile>),
    /// A finite automaton, from the lines that could be read.
    Automaton(Box<AutomatonFile>),
    /// A grammar that is not context-free.
    Unrestricted(Box<UnrestrictedFile>),
    /// Nothing to analyse; the problems say why.
    Nothing(Vec<Problem>),
    /// A pushdown automaton, from the lines that could be read.
    Pushdown(Box<PushdownFile>),
}

impl Reading {
    /// What the reader has to say, in the order of the text.
    pub fn problems(&self) -> &[Problem] {
        match self {
            Reading::Grammar(file) => file.problems(),
            Reading::Automaton(file) => file.problems(),
            Reading::Unrestricted(file) => &file.problems,
            Reading::Pushdown(file) => file.states().problems(),
            Reading::Nothing(problems) => problems,
        }
    }

    /// The directives, in the order of the text.
    pub fn directives(&self) -> &[Directive] {
        match self {
            Reading::Grammar(file) => file.directives(),
            Reading::Automaton(file) => &file.directives,
            Reading::Unrestricted(file) => &file.directives,
            Reading::Pushdown(file) => &file.states().directives,
            Reading::Nothing(_) => &[],
        }
    }

    /// The dialect in which the model was read.
    pub fn dialect(&self) -> Option<Dialect> {
        match self {
            Reading::Grammar(file) => Some(file.dialect()),
            Reading::Automaton(file) => Some(file.origin.dialect),
            Reading::Unrestricted(file) => Some(file.dialect),
            Reading::Pushdown(file) => Some(file.states().origin.dialect),
            Reading::Nothing(_) => None,
        }
    }

    /// The language that it describes.
    pub fn language(&self) -> Option<Language<'_>> {
        match self {
            Reading::Grammar(file) => Some(Language::Grammar(file.grammar())),
            Reading::Automaton(file) => Some(Language::Automaton(file.automaton())),
            Reading::Unrestricted(file) => Some(Language::Unrestricted(file.grammar())),
            Reading::Pushdown(file) => Some(Language::Pushdown(file.pda())),
            Reading::Nothing(_) => None,
        }
    }
}

/// How a file came to be read in its dialect.
#[derive(Clone, Copy, Debug)]
pub(super) struct Origin {
    pub dialect: Dialect,
    /// The caller named the dialect, or the extension did; so it will hold for an edited text too.
    pub is_given: bool,
    /// The caller named the start symbol.
    pub is_start_given: bool,
    /// As in [`Options`].
    pub has_legacy_encoding: bool,
    /// As in [`Options`].
    pub is_never_settings: bool,
}

impl Origin {
    /// Reads the result of an edit as it will be read when the file is next opened.
    pub fn read_back(self, text: &str) -> Reading {
        let dialect = self.is_given.then_some(self.dialect);
        let (kind, is_never_settings) = (Some(self.dialect.kind()), self.is_never_settings);
        read_own_start(None, text, &Options { kind, dialect, is_never_settings, ..Options::default() })
    }
}

/// Reads a text in whichever notation it uses. Without a `kind`, the content decides that too.
pub fn read(text: &str, kind: Option<FileKind>) -> Reading {
    read_own_start(None, text, &Options { kind, ..Options::default() })
}

/// Gives what [`read`] does, but sooner if `earlier` is the reading of a text that differs only within one rule.
pub fn reread(earlier: &Reading, text: &str, kind: Option<FileKind>) -> Reading {
    read_own_start(Some(earlier), text, &Options { kind, ..Options::default() })
}

/// Reads a text as the options say. `earlier` is what it is for [`reread`].
pub fn read_with(earlier: Option<&Reading>, text: &str, options: &Options) -> Result<Reading, UnknownStart> {
    let mut reading = read_own_start(earlier, text, options);
    match (&mut reading, &options.start) {
        (Reading::Grammar(file), Some(name)) => file.start_at(name)?,
        (Reading::Unrestricted(file), Some(name)) => file.start_at(name)?,
        _ => {}
    }
    Ok(reading)
}

fn read_own_start(earlier: Option<&Reading>, text: &str, options: &Options) -> Reading {
    if text.len() > MAX_TEXT_LENGTH {
        return Reading::Nothing(vec![Problem::too_large()]);
    }
    if let Some(cause) = foreign::other_format(text) {
        return Reading::Nothing(vec![Problem::unsupported(text, cause)]);
    }
    let directives = directive::scan(text);
    let mut problems = Vec::new();
    let pinned = pinned_dialect(&directives, &mut problems);
    let given = options.dialect.or(pinned).or(options.by_extension);
    let dialect = given.unwrap_or_else(|| Dialect::detect(text, options.kind));
    let origin = Origin {
        dialect,
        is_given: given.is_some(),
        is_start_given: options.start.is_some(),
        has_legacy_encoding: options.has_legacy_encoding,
        is_never_settings: options.is_never_settings,
    };
    match dialect.reader() {
        Reader::Grammar(reader) => {
            let earlier = if let Some(Reading::Grammar(file)) = earlier { Some(&**file) } else { None };
            grammar::read(reader, origin, text, earlier, directives, problems)
        }
        Reader::Automaton(reader) => automaton::read(reader, origin, text, directives, problems),
    }
}

/// An unknown name is no error, since `@dialect` may be an older file's own remark.
fn pinned_dialect(directives: &[Directive], problems: &mut Vec<Problem>) -> Option<Dialect> {
    let found = directive::first(directives, "dialect")?;
    let dialect = Dialect::named(&found.argument);
    if dialect.is_none() {
        let names: Vec<&str> = Dialect::all().map(Dialect::name).collect();
        let message = format!("This `@dialect` is ignored. Expected one of `{}` after it.", names.join("`, `"));
        problems.push(Problem::new(ProblemKind::Reading, found.span, message));
    }
    dialect
}
