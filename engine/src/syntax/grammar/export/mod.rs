//! New files for a grammar: its productions and start symbol, in names and quotes that the reader accepts.
//!
//! [`plain()`] writes for Sentential itself, and an [`Export`] for another tool. Each is linear in the grammar, except that
//! ANTLR may need left recursion removed first.

mod antlr;
mod nltk;
mod plain;
mod shared;
mod yacc;

pub(crate) use plain::plain;
pub(crate) use yacc::YaccWriter;

use super::GrammarFile;
use crate::syntax::{self, FileKind, Reading};
use crate::{Budget, Refusal};
use shared::without_sets;

#[derive(Clone, Copy)]
pub(super) enum Export {
    Nltk,
    Yacc,
    Antlr,
}

impl Export {
    pub fn write(self, file: &GrammarFile, budget: &Budget) -> Result<String, Refusal> {
        let grammar = file.grammar();
        let remark =
            if file.notation.weights || file.notation.actions { ", without its weights or actions" } else { "" };
        let remark = format!("Exported by Sentential{remark}.");
        Ok(match self {
            Self::Nltk => format!("# {remark}\n{}", nltk::write(&*without_sets(grammar, "NLTK")?)?),
            // Both tools reject a symbol that has no rule.
            Self::Yacc | Self::Antlr if !grammar.is_productive(grammar.start()) => return Err(Refusal::EmptyLanguage),
            Self::Yacc if file.finer.is_some() => {
                let listed = syntax::read(&plain(&*without_sets(grammar, "Bison")?)?, Some(FileKind::Grammar));
                let Reading::Grammar(listed) = listed else { return Err(Refusal::Unwritable) };
                format!("/* {remark} */\n{}", yacc::write(&listed))
            }
            Self::Yacc => format!("/* {remark} */\n{}", yacc::write(file)),
            Self::Antlr => {
                format!("// {remark} ANTLR wants it saved as Exported.g4.\n{}", antlr::write(grammar, budget)?)
            }
        })
    }
}
