//! Grammar files: one reader for every notation, and a writer that answers in the same one.

mod alternatives;
mod compact;
mod declarations;
mod doubts;
mod ebnf;
mod epsilon;
mod file;
mod fresh;
mod layout;
mod lexer;
mod literal;
mod lower;
mod notation;
mod other_files;
mod outline;
mod parse;
mod pins;
mod quick_fixes;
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

use super::{Problem, Span, directive};
use declarations::Declared;
use pins::Pins;

/// The file, or the problems that leave no rule to analyse.
pub(super) fn read(text: &str) -> Result<GrammarFile, Vec<Problem>> {
    let directives = directive::scan(text);
    let mut problems = Vec::new();
    let pins = Pins::new(&directives, &mut problems);
    let mut parse =
        parse::parse(text, &pins, &mut problems).map_err(|cause| vec![Problem::unsupported(text, cause)])?;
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
        return Err(problems);
    };
    let reserved = declared.tokens.iter().map(|name| name.to_string()).chain(pins.tokens).collect();
    Ok(GrammarFile::new(parse, resolved, lowered, start, reserved, directives, problems))
}
