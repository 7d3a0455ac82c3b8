//! What a caller knows about a text beyond the text.

use super::Dialect;

/// What a file is meant to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FileKind {
    /// A `.cfg` or yacc file.
    Grammar,
    /// An `.aut` file.
    Automaton,
}

/// How to read a text. By default the text decides everything.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Only the dialects of this kind are detected.
    pub kind: Option<FileKind>,
    /// The dialect, over the kind and the file's `@dialect`.
    pub dialect: Option<Dialect>,
    /// The name of a grammar's start symbol, over the file's own. Automata have no rules, and ignore it.
    pub start: Option<String>,
    /// The file is saved in an encoding that lacks most of Unicode, so edits add no `ε` or `S₀` of their own accord.
    pub has_legacy_encoding: bool,
    /// The dialect that the file's extension stands for, under the file's `@dialect`.
    pub(super) by_extension: Option<Dialect>,
    /// The extension is one of ours that no configuration file has.
    pub(super) is_never_settings: bool,
}

impl Options {
    /// What a file's name or path says. The kind is `None` if no dialect has its extension.
    pub fn for_file_name(name: &str) -> Self {
        let extension = name.rsplit_once('.').map_or(String::new(), |(_, last)| last.to_ascii_lowercase());
        let Some(dialect) = Dialect::all().find(|dialect| dialect.extensions().contains(&&*extension)) else {
            return Self::default();
        };
        Self {
            kind: Some(dialect.kind()),
            by_extension: dialect.owns_extensions().then_some(dialect),
            is_never_settings: extension != "cfg",
            ..Self::default()
        }
    }
}

/// [`Options::start`] names no rule of the grammar.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the grammar has no rule for `{name}`")]
#[non_exhaustive]
pub struct UnknownStart {
    /// The name that was asked for.
    pub name: String,
}
