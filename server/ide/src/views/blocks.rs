//! What a view is made of. Editors get these as JSON, and rely on the names.

use std::collections::BTreeSet;

use sentential_engine::grammar::Symbol;
use serde::Serialize;

use super::pictures::Drawing;
use crate::wording::Speller;

/// What the reader's display can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Medium {
    /// Characters of a fixed width.
    Text,
    /// Pictures and frames too.
    Graphics,
}

/// One part of a view. In JSON, `kind` has its name in lower case.
#[derive(Debug, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Block {
    /// The title of what follows.
    #[non_exhaustive]
    Heading {
        /// One line.
        text: String,
    },
    /// A paragraph.
    #[non_exhaustive]
    Text {
        /// Sentences, in which backticks mark code.
        text: String,
    },
    /// Text in a fixed-width font.
    #[non_exhaustive]
    Code {
        /// Whole lines.
        text: String,
    },
    /// A grid.
    #[non_exhaustive]
    Table {
        /// The columns' titles.
        header: Vec<Cell>,
        /// Each has a cell for each column.
        rows: Vec<Vec<Cell>>,
    },
    /// A picture.
    Picture(Drawing),
}

/// One cell of a table.
#[derive(Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Cell {
    /// Its text, in pieces.
    pub parts: Vec<Part>,
    /// Whether it has rival entries, which are then on lines of their own.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub conflict: bool,
}

/// A piece of a cell's text.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Part {
    /// Plain text.
    pub text: String,
    /// If it names a nonterminal or a state, that one's key in [`View::targets`](crate::View::targets).
    #[serde(skip_serializing_if = "Option::is_none")]
    pub index: Option<usize>,
}

impl Block {
    pub(crate) fn heading(text: impl Into<String>) -> Self {
        Self::Heading { text: text.into() }
    }

    pub(crate) fn text(text: impl Into<String>) -> Self {
        Self::Text { text: text.into() }
    }

    pub(crate) fn code(text: impl Into<String>) -> Self {
        Self::Code { text: text.into() }
    }

    pub(crate) fn table<H: Into<Cell>, C: Into<Cell>>(
        header: impl IntoIterator<Item = H>,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = C>>,
    ) -> Self {
        let rows = rows.into_iter().map(|row| row.into_iter().map(Into::into).collect()).collect();
        Self::Table { header: header.into_iter().map(Into::into).collect(), rows }
    }
}

impl Part {
    pub(crate) fn symbol(speller: Speller, symbol: impl Into<Symbol>) -> Self {
        let symbol = symbol.into();
        Self { text: speller.symbol(symbol), index: symbol.nonterminal().map(|head| head.index()) }
    }

    /// The groups, with the separator between them.
    pub(crate) fn joined(
        groups: impl IntoIterator<Item = impl IntoIterator<Item = Self>>,
        separator: &str,
    ) -> Vec<Self> {
        let between = |at: usize| (at > 0 && !separator.is_empty()).then(|| separator.into());
        groups.into_iter().enumerate().flat_map(|(at, group)| between(at).into_iter().chain(group)).collect()
    }
}

impl<T: Into<String>> From<T> for Part {
    fn from(text: T) -> Self {
        Self { text: text.into(), index: None }
    }
}

impl<T: Into<Part>> From<T> for Cell {
    fn from(part: T) -> Self {
        Self { parts: vec![part.into()], conflict: false }
    }
}

/// The nonterminals or states on which a reader could click.
pub fn linked_indices(blocks: &[Block]) -> BTreeSet<usize> {
    let mut indices = BTreeSet::new();
    for block in blocks {
        match block {
            Block::Table { header, rows } => {
                let parts = header.iter().chain(rows.iter().flatten()).flat_map(|cell| &cell.parts);
                indices.extend(parts.filter_map(|part| part.index));
            }
            Block::Picture(drawing) => {
                let values = drawing.content.split(" data-index=\"").skip(1);
                indices.extend(values.filter_map(|rest| rest.split_once('"')?.0.parse::<usize>().ok()));
            }
            _ => {}
        }
    }
    indices
}
