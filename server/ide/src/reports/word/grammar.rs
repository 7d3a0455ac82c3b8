//! A word in a context-free grammar: its trees, its derivations, an LL(1) parser's run, and where it can be pumped.

use sentential_engine::draw::Picture;
use sentential_engine::grammar::{Terminal, Tree};
use sentential_engine::syntax::GrammarFile;

use super::{Detail, Object, Pump, Repeated, Show, Shown, cyk, steps_block};
use crate::declined::{Declined, Reason};
use crate::input::Input;
use crate::membership::{Answer, without_spans};
use crate::views::{pictures, tables};
use crate::wording::derivations::{self, Order};
use crate::wording::{Speller, trees};
use crate::{Block, Host, Medium};

const MAX_TREE_LINES: usize = 500;

/// The CYK table and the run also show why a word is rejected. The other views need its tree.
pub(super) fn show(
    file: &GrammarFile,
    input: Input,
    answer: &Answer,
    show: Show,
    medium: Medium,
    host: &dyn Host,
) -> Result<Option<Shown>, Declined> {
    let Ok(split) = input.terminals(file) else { return Ok(None) };
    let (speller, word) = (Speller { file }, without_spans(&split));
    let found: &[Tree] = if let Answer::Parsed { trees, .. } = answer { trees } else { &[] };
    Ok(Some(match (show, found.first()) {
        (Show::Cyk, _) => cyk::table(file, input, &host.budget())?,
        (Show::Run, _) => predictive_run(speller, &word)?,
        (_, None) => return Ok(None),
        (Show::Tree, _) => Shown { blocks: drawn(speller, found, medium), detail: None },
        (Show::Leftmost, Some(tree)) => derivation(speller, tree, Order::Leftmost),
        (Show::Rightmost, Some(tree)) => derivation(speller, tree, Order::Rightmost),
        (Show::Pump, _) => pump(speller, &word, found),
    }))
}

fn drawn(speller: Speller, found: &[Tree], medium: Medium) -> Vec<Block> {
    if medium == Medium::Graphics
        && let Some(picture) = pictures::svg(Picture::trees(speller.file, found))
    {
        return vec![picture];
    }
    found.iter().map(|tree| Block::code(trees::draw(speller, tree, MAX_TREE_LINES).join("\n") + "\n")).collect()
}

fn derivation(speller: Speller, tree: &Tree, order: Order) -> Shown {
    let forms = derivations::forms(speller, tree, order, derivations::MAX_STEPS);
    let blocks = vec![steps_block(&forms)];
    match order {
        Order::Leftmost => Shown::new(blocks, Detail::Leftmost(forms)),
        Order::Rightmost => Shown::new(blocks, Detail::Rightmost(forms)),
    }
}

fn predictive_run(speller: Speller, word: &[Terminal]) -> Result<Shown, Declined> {
    let grammar = speller.grammar();
    if grammar.ll1_conflicts().is_ok_and(|conflicts| !conflicts.is_empty()) {
        return Err(Reason::RunNeedsLl1.into());
    }
    let steps = derivations::predictive_run(speller, tables::lookaheads(grammar)?, word);
    let table =
        Block::table(["stack", "input", "action"], steps.iter().map(|step| [&step.stack, &step.input, &step.action]));
    Ok(Shown::new(vec![table], Detail::ParserRun(steps)))
}

fn pump(speller: Speller, word: &[Terminal], found: &[Tree]) -> Shown {
    let grammar = speller.grammar();
    let Some(pumping) = found.iter().find_map(|tree| tree.pumping(grammar)) else {
        return Shown::nothing_to_pump("No nonterminal repeats on a path of its tree");
    };
    let ends = [&[0], &pumping.cuts[..], &[word.len()]].concat();
    let parts: Vec<(&str, &[Terminal])> =
        ["u", "v", "w", "x", "y"].into_iter().zip(ends.windows(2).map(|pair| &word[pair[0]..pair[1]])).collect();
    let lines: String = parts.iter().map(|(name, part)| format!("{name} = {}\n", speller.word(part))).collect();
    let name = speller.symbol(pumping.nonterminal);
    let moral = format!("{name} ⇒+ v {name} x and {name} ⇒* w, so u vⁿ w xⁿ y is a word for every n ≥ 0.");
    let names = |part: &[Terminal]| part.iter().map(|&terminal| grammar.name(terminal).into()).collect();
    let pump = Pump {
        parts: Object(parts.into_iter().map(|(name, part)| (name, names(part))).collect()),
        repeated: Repeated::Nonterminal(grammar.name(pumping.nonterminal).into()),
    };
    Shown::new(vec![Block::code(lines), Block::text(moral)], Detail::Pump(pump))
}
