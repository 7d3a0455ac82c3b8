//! Blocks as plain text, for a terminal or a floating window.

use unicode_width::UnicodeWidthStr;

use super::{Block, Cell};

/// One wide cell does not push its whole column out further than this.
const MAX_PADDING: usize = 40;

impl Block {
    /// The blocks as plain text. A blank line parts them, unless one introduces the next with a colon.
    pub fn plain_text(blocks: &[Self]) -> String {
        let mut output = String::new();
        for (at, block) in blocks.iter().enumerate() {
            let introduced = at == 0 || matches!(&blocks[at - 1], Self::Text { text } if text.ends_with(':'));
            output += if introduced { "" } else { "\n" };
            output += &match block {
                Self::Heading { text } | Self::Text { text } => format!("{text}\n"),
                Self::Code { text } => text.clone(),
                Self::Table { header, rows } => grid(header, rows),
                Self::Picture(drawing) => drawing.content.clone(),
            };
        }
        output
    }
}

/// A `!` marks a conflict.
pub(super) fn cell(cell: &Cell) -> String {
    let text: String = cell.parts.iter().map(|part| &*part.text).collect();
    if cell.conflict { format!("! {}", text.replace('\n', " / ")) } else { text }
}

fn grid(header: &[Cell], rows: &[Vec<Cell>]) -> String {
    let all: Vec<Vec<String>> =
        [header].into_iter().chain(rows.iter().map(Vec::as_slice)).map(|row| row.iter().map(cell).collect()).collect();
    let widths: Vec<usize> =
        (0..header.len()).map(|at| all.iter().map(|row| row[at].width()).max().unwrap_or(0).min(MAX_PADDING)).collect();
    let line = |row: &Vec<String>| {
        let cells = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("{cell}{}", " ".repeat(width.saturating_sub(cell.width()))));
        cells.collect::<Vec<_>>().join(" │ ").trim_end().to_string() + "\n"
    };
    let rule = widths.iter().map(|&width| "─".repeat(width)).collect::<Vec<_>>().join("─┼─");
    format!("{}{rule}\n{}", line(&all[0]), all[1..].iter().map(line).collect::<String>())
}
