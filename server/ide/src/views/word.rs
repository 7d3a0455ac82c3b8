//! Whether a word is in the language, and what a course would show of it.

use sentential_engine::Budget;
use sentential_engine::draw::Picture;
use sentential_engine::grammar::{Terminal, Tree};
use sentential_engine::syntax::{GrammarFile, Reading};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::{Block, Declined, Medium, cyk, pictures, runs, tables};
use crate::membership::{self, Answer};
use crate::wording::Speller;
use crate::{derivations, trees};

const MAX_TREE_LINES: usize = 500;

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Show {
    /// The parse tree, or two if there are several
    #[default]
    Tree,
    /// A leftmost derivation
    Leftmost,
    /// A rightmost derivation
    Rightmost,
    /// The CYK table
    Cyk,
    /// An automaton's run, or that of an LL(1) parser, step by step
    Run,
    /// A decomposition for the pumping lemma
    Pump,
}

/// One view of a word, with its name and its value in JSON.
pub struct Shown {
    pub name: &'static str,
    pub blocks: Vec<Block>,
    pub value: Value,
}

pub struct Explained {
    pub answer: Answer,
    /// The first is for people. JSON has them all.
    pub shown: Vec<Shown>,
}

impl Shown {
    pub(super) fn unpumpable(why: &str) -> Self {
        let text = format!("{why}, so it shows nothing to pump. Try a longer word.");
        Self { name: "pump", blocks: vec![Block::text(text)], value: json!(false) }
    }

    fn steps(name: &'static str, steps: &[String]) -> Self {
        Self { name, blocks: vec![Block::code(format!("  {}\n", steps.join("\n⇒ ")))], value: json!(steps) }
    }
}

impl Explained {
    pub fn into_blocks(self) -> Vec<Block> {
        let headline = match self.answer {
            Answer::Parsed(trees) if trees.len() > 1 => "Accepted, with more than one tree.".into(),
            Answer::Parsed(..) | Answer::Reached(_) => "Accepted.".into(),
            Answer::Rejected(_, why) => format!("Rejected: {why}."),
            Answer::Undecided => "Unknown: the search found no derivation, and could not rule one out.".into(),
        };
        let details = self.shown.into_iter().take(1).flat_map(|shown| shown.blocks);
        std::iter::once(Block::text(headline)).chain(details).collect()
    }
}

/// What can be shown of a word of this file, with a title for each. The first is the default.
pub fn choices(reading: &Reading) -> &'static [(Show, &'static str)] {
    match reading {
        Reading::Grammar(_) => &[
            (Show::Tree, "Parse tree"),
            (Show::Leftmost, "Leftmost derivation"),
            (Show::Rightmost, "Rightmost derivation"),
            (Show::Cyk, "CYK table"),
            (Show::Run, "LL(1) run"),
            (Show::Pump, "Pumping"),
        ],
        Reading::Automaton(_) => &[(Show::Tree, "Sets of states"), (Show::Run, "Run"), (Show::Pump, "Pumping")],
        Reading::Pushdown(_) => &[(Show::Run, "Run")],
        Reading::Unrestricted(_) => &[(Show::Tree, "Derivation")],
        _ => &[],
    }
}

pub fn explain(
    reading: &Reading,
    typed: &str,
    show: Show,
    medium: Medium,
    budget: &dyn Fn() -> Budget,
) -> Result<Explained, Declined> {
    let answer = membership::test(reading, typed, &budget());
    let found: &[Tree] = if let Answer::Parsed(trees) = &answer { trees } else { &[] };
    let asked = match (reading, show) {
        (Reading::Grammar(file), _) => in_grammar(file, typed, found, show, medium, &budget())?,
        (Reading::Automaton(file), Show::Run | Show::Pump) => runs::finite(file, typed, show, &budget())?,
        (_, Show::Cyk | Show::Pump) => {
            let why = "that view needs a context-free grammar; `transform to-grammar` makes one of an automaton";
            return Err(Declined::Unfit(why.into()));
        }
        (Reading::Pushdown(file), _) => runs::pushdown(file, typed, &budget()),
        _ => None,
    };
    let steps = if let Answer::Reached(steps) = &answer { Some(Shown::steps("steps", steps)) } else { None };
    let mut shown: Vec<Shown> = asked.into_iter().chain(steps).collect();
    if let Some(first) = shown.first_mut().filter(|_| medium == Medium::Graphics)
        && let Some(passed) = runs::states_passed(reading, typed, &budget())
    {
        first.blocks.splice(..0, pictures::of_states(reading).and_then(|states| pictures::svg(states.along(&passed))));
    }
    Ok(Explained { answer, shown })
}

fn in_grammar(
    file: &GrammarFile,
    typed: &str,
    found: &[Tree],
    show: Show,
    medium: Medium,
    budget: &Budget,
) -> Result<Option<Shown>, Declined> {
    let (speller, grammar) = (Speller(file), file.grammar());
    let Ok(split) = file.split_word(typed) else { return Ok(None) };
    let word: Vec<Terminal> = split.into_iter().map(|(terminal, _)| terminal).collect();
    let derivation = |name, steps: Vec<_>| {
        Shown::steps(name, &derivations::forms(speller, &steps, name == "leftmost", derivations::MAX_STEPS))
    };
    Ok(Some(match (show, found.first()) {
        (Show::Cyk, _) => cyk::table(file, typed, budget)?,
        (Show::Run, _) => predictive_run(speller, &word)?,
        (_, None) => return Ok(None),
        (Show::Tree, _) => {
            let picture = (medium == Medium::Graphics).then(|| pictures::svg(Picture::trees(file, found))).flatten();
            let outline = |tree| Block::code(trees::draw(speller, tree, MAX_TREE_LINES).join("\n") + "\n");
            let blocks = picture.map_or_else(|| found.iter().map(outline).collect(), |picture| vec![picture]);
            Shown { name: "tree", blocks, value: Value::Null }
        }
        (Show::Leftmost, Some(tree)) => derivation("leftmost", derivations::leftmost(tree)),
        (Show::Rightmost, Some(tree)) => derivation("rightmost", tree.rightmost(grammar)),
        (Show::Pump, _) => pump(speller, &word, found),
    }))
}

fn predictive_run(speller: Speller, word: &[Terminal]) -> Result<Shown, Declined> {
    let grammar = speller.0.grammar();
    if grammar.ll1_conflicts().is_ok_and(|conflicts| !conflicts.is_empty()) {
        return Err(Declined::Unfit(
            "a run needs an LL(1) grammar; the diagnostics explain this one's conflicts".into(),
        ));
    }
    let rows = derivations::predictive_run(speller, tables::lookaheads(grammar)?, word);
    let value =
        rows.iter().map(|[stack, input, action]| json!({"stack": stack, "input": input, "action": action})).collect();
    Ok(Shown { name: "run", blocks: vec![Block::table(["stack", "input", "action"], rows)], value })
}

fn pump(speller: Speller, word: &[Terminal], found: &[Tree]) -> Shown {
    let grammar = speller.0.grammar();
    let Some(pumping) = found.iter().find_map(|tree| tree.pumping(grammar)) else {
        return Shown::unpumpable("No nonterminal repeats on a path of its tree");
    };
    let ends = [&[0], &pumping.cuts[..], &[word.len()]].concat();
    let parts: Vec<(&str, &[Terminal])> =
        ["u", "v", "w", "x", "y"].into_iter().zip(ends.windows(2).map(|pair| &word[pair[0]..pair[1]])).collect();
    let lines: String = parts.iter().map(|(name, part)| format!("{name} = {}\n", speller.word(part))).collect();
    let name = speller.symbol(pumping.nonterminal);
    let mut value: Value = parts
        .iter()
        .map(|(name, part)| (*name, part.iter().map(|&terminal| grammar.name(terminal)).collect::<Value>()))
        .collect();
    value["nonterminal"] = grammar.name(pumping.nonterminal).into();
    let moral = format!("{name} ⇒+ v {name} x and {name} ⇒* w, so u vⁿ w xⁿ y is a word for every n ≥ 0.");
    Shown { name: "pump", blocks: vec![Block::code(lines), Block::text(moral)], value }
}
