//! Grammar files: one reader for every notation, and a writer that answers in the same one.

mod alternatives;
mod compact;
mod declarations;
mod doubts;
mod ebnf;
mod epsilon;
mod export;
mod file;
mod format;
mod fresh;
mod layout;
mod lexer;
mod literal;
mod lower;
mod navigation;
mod notation;
mod other_files;
mod outline;
mod parse;
mod phrases;
mod pins;
pub(super) mod print;
mod quick_fixes;
mod refactor;
mod relex;
mod rename;
mod resolve;
mod rewrite;
mod rules;
mod shapes;
mod terminator;
mod token;
mod verify;
mod yacc;

#[cfg(test)]
mod tests;

pub use file::{Element, GrammarFile, Usefulness};
pub use lower::{Expression, Operator};
pub use phrases::UnrestrictedFile;
pub use refactor::Refactoring;

use super::{Problem, Reading, Span, directive};
use declarations::Declared;
use pins::Pins;

/// For reading back the result of an edit.
fn read_context_free(text: &str) -> Option<GrammarFile> {
    if let Reading::Grammar(file) = super::read(text, Some(super::FileKind::Grammar)) { Some(*file) } else { None }
}

pub(super) fn read(text: &str, earlier: Option<&GrammarFile>) -> Reading {
    let directives = directive::scan(text);
    let mut problems = Vec::new();
    let pins = Pins::new(&directives, &mut problems);
    let mut parse = match parse::parse(text, earlier, &pins, &mut problems) {
        Ok(parse) => parse,
        Err(cause) => return Reading::Nothing(vec![Problem::unsupported(text, cause)]),
    };
    if let Some(file) = phrases::read(&parse, &pins, &directives) {
        return Reading::Unrestricted(Box::new(file));
    }
    let declared = Declared::new(&parse.tokens, parse.notation.yacc);
    let mut resolved = resolve::resolve(&parse, &declared, &pins);
    let lowered = lower::lower(&mut parse, &mut resolved, &declared);
    let Some(start) = resolved.start.filter(|_| !lowered.places.is_empty()) else {
        if problems.is_empty() {
            problems.push(Problem::syntax(
                Span::at(0),
                "The file has no rules yet. Expected one such as `S -> a S b | ε`.",
            ));
        }
        return Reading::Nothing(problems);
    };
    let reserved = declared.tokens.iter().map(|name| name.to_string()).chain(pins.tokens).collect();
    Reading::Grammar(Box::new(GrammarFile::new(parse, resolved, lowered, start, reserved, directives, problems)))
}
