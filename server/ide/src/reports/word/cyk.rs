//! A word's CYK table, for the grammar in Chomsky normal form. That is shown too if it is not the file's own.

use sentential_engine::grammar::Nonterminal;
use sentential_engine::syntax::{self, GrammarFile, Options, Reading};
use sentential_engine::{Budget, Transformation};

use super::{Detail, Shown};
use crate::declined::{Declined, Reason};
use crate::input::Input;
use crate::membership::without_spans;
use crate::wording::Speller;
use crate::{Block, Cell, Part};

/// The table is quadratic to read.
const MAX_LENGTH: usize = 60;

pub(super) fn table(original: &GrammarFile, input: Input, budget: &Budget) -> Result<Shown, Declined> {
    let edits = original.transform(Transformation::Cnf, budget).map_err(Reason::CnfRefused)?;
    let mut options = Options::default();
    options.dialect = Some(original.dialect());
    let converted =
        (!edits.is_empty()).then(|| syntax::read_with(None, &syntax::apply(original.text(), &edits), &options));
    let file = match &converted {
        None => original,
        Some(Ok(Reading::Grammar(file))) => file,
        Some(_) => return Err(Reason::CnfUnreadable.into()),
    };
    let (speller, grammar) = (Speller { file }, file.grammar());
    let word = without_spans(&input.terminals(file).map_err(Reason::CnfLacksTerminal)?);
    let table = if word.len() <= MAX_LENGTH { grammar.cyk(&word, budget).ok().flatten() } else { None };
    let table = table.ok_or(Reason::CykTooLarge { limit: MAX_LENGTH })?;

    let mut blocks = Vec::new();
    if !edits.is_empty() {
        let rule = |head| {
            let alternatives: Vec<String> = grammar.rule(head).iter().map(|&one| speller.alternative(one)).collect();
            format!("  {} → {}\n", speller.symbol(head), alternatives.join(" | "))
        };
        let rules: String = grammar.nonterminals().filter(|&head| !grammar.rule(head).is_empty()).map(rule).collect();
        blocks = vec![Block::text("In Chomsky normal form:"), Block::code(rules)];
    }
    // A link leads into the user's file, so a name that the conversion made has none.
    let name = |&head: &Nonterminal| {
        let index = original.grammar().nonterminal(grammar.name(head)).map(Nonterminal::index);
        [Part { text: speller.symbol(head), index }]
    };
    let cell = |heads: Option<&Vec<Nonterminal>>| match heads {
        None => Cell::default(),
        Some(heads) if heads.is_empty() => "·".into(),
        Some(heads) => Cell { parts: Part::joined(heads.iter().map(name), " "), conflict: false },
    };
    let rows = table.iter().zip(1..).map(|(cells, length): (_, usize)| {
        std::iter::once(length.to_string().into()).chain((0..word.len()).map(|at| cell(cells.get(at))))
    });
    let header = std::iter::once("length".into()).chain(word.iter().map(|&terminal| speller.letter(terminal)));
    blocks.push(Block::table(header, rows));
    let names = |heads: &Vec<Nonterminal>| heads.iter().map(|&head| grammar.name(head).into()).collect();
    Ok(Shown::new(blocks, Detail::Cyk(table.iter().map(|cells| cells.iter().map(names).collect()).collect())))
}
