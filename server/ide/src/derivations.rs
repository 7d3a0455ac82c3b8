//! What a course shows of one word: its derivations, and a predictive parser's run.

use sentential_engine::grammar::{Lookahead, Lookaheads, Node, Production, Symbol, Terminal, Tree};

use super::wording::{Speller, sequence};

/// A derivation is quadratic to print.
pub const MAX_STEPS: usize = 1000;

pub fn leftmost(tree: &Tree) -> Vec<Production> {
    tree.nodes()
        .iter()
        .filter_map(|node| if let Node::Branch(production) = node { Some(*production) } else { None })
        .collect()
}

/// The sentential forms, when the productions are applied at the left or at the right. After `limit` comes a count.
pub fn forms(speller: Speller, steps: &[Production], from_left: bool, limit: usize) -> Vec<String> {
    let grammar = speller.0.grammar();
    let mut form = vec![Symbol::from(grammar.start())];
    let mut shown = vec![speller.form(&form)];
    for &step in steps.iter().take(limit) {
        // A subtree that was left out stays in the form, so the place is found by the production's head.
        let is_head = |symbol: &Symbol| *symbol == grammar.head(step).into();
        let Some(at) = (if from_left { form.iter().position(is_head) } else { form.iter().rposition(is_head) }) else {
            break;
        };
        form.splice(at..=at, grammar.body(step).iter().copied());
        shown.push(speller.form(&form));
    }
    shown.extend((steps.len() > limit).then(|| format!("… ({} more steps)", steps.len() - limit)));
    shown
}

/// The stack, the rest of the input and the action, at each step of an LL(1) parser. The grammar has no conflict.
pub fn predictive_run(speller: Speller, sets: &Lookaheads, word: &[Terminal]) -> Vec<[String; 3]> {
    let grammar = speller.0.grammar();
    let mut stack = vec![Symbol::from(grammar.start())];
    let (mut input, mut rows) = (word, Vec::new());
    while rows.len() < MAX_STEPS {
        let next: Lookahead = input.first().copied();
        let state = [
            speller.form(&stack.iter().rev().copied().collect::<Vec<_>>()),
            sequence(input.iter().map(|&terminal| speller.letter(terminal)), speller.joiner()),
        ];
        let selected = |head| {
            grammar
                .rule(head)
                .iter()
                .copied()
                .find(|&production| sets.selecting(production).any(|lookahead| lookahead == next))
        };
        let top = stack.pop();
        let (action, goes_on) = match (top, top.and_then(Symbol::nonterminal).and_then(selected)) {
            (None, _) if next.is_none() => ("accept".into(), false),
            (Some(Symbol::Terminal(top)), _) if next == Some(top) => {
                input = &input[1..];
                (format!("match {}", speller.letter(top)), true)
            }
            (_, Some(production)) => {
                stack.extend(grammar.body(production).iter().rev());
                (speller.production(production), true)
            }
            _ => ("error".into(), false),
        };
        let [stack, input] = state;
        rows.push([stack, input, action]);
        if !goes_on {
            return rows;
        }
    }
    rows.push(["…".into(), "…".into(), format!("stopped after {MAX_STEPS} steps")]);
    rows
}
