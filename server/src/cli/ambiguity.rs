//! `sentential ambiguity`: the verdict, with its witnesses or its proof.

use sentential_engine::grammar::{self, Node, Symbol, Tree, Verdict, Wanted, Witness};
use serde::Serialize;
use serde_json::value::RawValue;
use serde_json::{Value, json};

use super::analyze::symbol_json;
use super::arguments::{Ambiguity, Format};
use super::source::Source;
use super::{Outcome, Status, print_json, print_verdict, progress};
use sentential_ide::diagnostics::ambiguous;
use sentential_ide::trees::{self, Event};
use sentential_ide::wording::Speller;
use sentential_ide::{self as features, Settings};

#[derive(Serialize)]
struct Report<'a> {
    verdict: &'static str,
    proof: Option<String>,
    witnesses: Vec<WitnessReport<'a>>,
    unambiguous_below: Option<u64>,
}

#[derive(Serialize)]
struct WitnessReport<'a> {
    nonterminal: &'a str,
    word: Option<Vec<&'a str>>,
    /// The trees' frontier: the word, or the sentential form that stands in for one too long.
    form: Vec<Value>,
    trees: [Option<Box<RawValue>>; 2],
    message: String,
}

pub(super) fn run(options: &Ambiguity, settings: &Settings) -> Outcome {
    let source = Source::load(&options.file)?;
    source.require_sound()?;
    let speller = Speller(source.require_grammar("ambiguity")?);
    let wanted = if options.first { Wanted::First } else { Wanted::EachCause };
    let found = speller.0.grammar().ambiguity(wanted, &progress::budget(settings));
    let status = match found.verdict {
        Verdict::Unambiguous(_) | Verdict::Settled => Status::Yes,
        Verdict::Ambiguous => Status::No,
        _ => Status::Unknown,
    };
    match options.format {
        Format::Json => print_json(&report(speller, &found)).map(|()| status),
        Format::Human => print_verdict(&describe(speller, &source, &found), status),
    }
}

fn describe(speller: Speller, source: &Source, found: &grammar::Ambiguity) -> String {
    let mut text = ambiguous::verdict(found) + "\n";
    if found.verdict == Verdict::Unknown {
        text += "A larger --timeout searches further.\n";
    }
    let rope = ropey::Rope::from_str(if found.witnesses.is_empty() { "" } else { &source.text });
    for (number, witness) in found.witnesses.iter().enumerate() {
        let line = rope.byte_to_line(ambiguous::place(speller.0, witness).start) + 1;
        let is_shortest = number == 0
            && witness.word().is_some_and(|word| !word.is_empty() && word.len() as u64 == found.unambiguous_below);
        let remark = if is_shortest { " No shorter word has." } else { "" };
        text += &format!("\n{}:{line}: {}{remark}\n\n", source.name, ambiguous::explain(speller, witness));
        text.extend(
            trees::draw_both(speller, witness).lines().map(|row| format!("    {row}").trim_end().to_string() + "\n"),
        );
    }
    text
}

fn report<'a>(speller: Speller<'a>, found: &grammar::Ambiguity) -> Report<'a> {
    let grammar = speller.0.grammar();
    let witness = |witness: &Witness| WitnessReport {
        nonterminal: grammar.name(witness.nonterminal()),
        word: witness.word().map(|word| word.into_iter().map(|terminal| grammar.name(terminal)).collect()),
        form: witness.trees()[0].frontier().into_iter().map(|symbol| symbol_json(grammar, symbol)).collect(),
        trees: witness.trees().each_ref().map(|tree| RawValue::from_string(tree_json(speller, tree)).ok()),
        message: ambiguous::explain(speller, witness),
    };
    Report {
        verdict: features::verdict_name(found.verdict),
        proof: match found.verdict {
            Verdict::Unambiguous(proof) => Some(proof.to_string()),
            Verdict::Settled => Some("the precedence declarations resolve every LALR(1) conflict".into()),
            _ => None,
        },
        witnesses: found.witnesses.iter().map(witness).collect(),
        unambiguous_below: matches!(found.verdict, Verdict::Ambiguous | Verdict::Unknown)
            .then_some(found.unambiguous_below),
    }
}

/// Written by hand, since serialising a nested value recurses as deep as the tree is.
pub(super) fn tree_json(speller: Speller, tree: &Tree) -> String {
    let grammar = speller.0.grammar();
    let mut text = String::new();
    for event in trees::events(speller, tree) {
        match event {
            Event::Enter(node) => {
                text += if text.is_empty() || text.ends_with('[') { "" } else { "," };
                let name = json!(grammar.name(node.symbol(grammar)));
                text += &match node {
                    Node::Leaf(Symbol::Terminal(_)) => format!(r#"{{"terminal":{name}}}"#),
                    Node::Leaf(_) => format!(r#"{{"nonterminal":{name}}}"#),
                    Node::Empty(_) => format!(r#"{{"nonterminal":{name},"empty":true}}"#),
                    Node::Branch(_) => format!(r#"{{"nonterminal":{name},"children":["#),
                };
            }
            Event::Leave(Node::Branch(_)) => text += "]}",
            Event::Leave(_) => {}
        }
    }
    text
}
