//! Proofs in words.
//!
//! A proof has many small lemmas. Only those that split into cases, or that an induction returns to, get a number. The
//! others become links in a chain of inclusions.

use std::fmt;
use std::sync::Arc;

use super::Side;
use super::proof::{Dfa, Factor, Form, Lemma, Pair, Proof, Step};
use super::prover::Stuck;
use crate::Budget;
use crate::grammar::Terminal;

/// A regular language is shown as an expression only if that is this short, and found in this many steps.
const SHORT_EXPRESSION: usize = 60;
const EXPRESSION_STEPS: u64 = 100_000;

/// The steps of a proof, or of as much of one as was found. They are put into words only on request.
#[derive(Clone, Default)]
pub struct Explanation {
    pub(super) parts: Vec<Part>,
}

#[derive(Clone)]
pub(super) enum Part {
    Remark(String),
    /// This side is no grammar, and has been made into one.
    Converted(Side),
    /// An inclusion that a decision procedure has settled, with its source and the method.
    Decided(Side, &'static str),
    Proved(Arc<Pair>, Proof),
    Stuck(Arc<Pair>, Stuck),
}

impl Explanation {
    /// The steps as lines of text for people, with the left and the right language called so. The wording may change.
    pub fn lines(&self, names: [&str; 2]) -> Vec<String> {
        let claim =
            |source: Side| format!("word of {} is in {}", names[source as usize], names[source.other() as usize]);
        let (mut lines, mut is_introduced) = (Vec::new(), false);
        for part in &self.parts {
            if let Part::Proved(pair, _) | Part::Stuck(pair, _) = part
                && !std::mem::replace(&mut is_introduced, true)
            {
                lines.push("A sequence of symbols stands for all the words that it derives.".into());
                if Speller::new(pair, &[]).has_primes {
                    lines.push(format!("Where both have a nonterminal of one name, that of {} has a ′.", names[1]));
                }
            }
            match part {
                Part::Remark(remark) => lines.push(remark.clone()),
                Part::Converted(side) => lines.push(format!(
                    "In place of {} stands its grammar, whose nonterminals are named after states.",
                    names[*side as usize]
                )),
                Part::Decided(source, method) => lines.push(format!("Every {}: {method}.", claim(*source))),
                Part::Proved(pair, proof) => {
                    lines.extend([String::new(), format!("Every {}, by these claims.", claim(proof.source))]);
                    Writer::new(pair, proof).write(&mut lines);
                }
                Part::Stuck(pair, stuck) => {
                    let speller = Speller::new(pair, &stuck.automata);
                    lines.extend([String::new(), format!("It is not proved that every {}.", claim(stuck.source))]);
                    let proved = stuck.proved.iter().map(|case| speller.inclusion(&case.left, &case.right));
                    lines.extend(
                        proved.map(|case| format!("   - {case} follows from the hypothesis of the induction.")),
                    );
                    lines.push(format!("   - {} stayed open.", speller.inclusion(&stuck.open.left, &stuck.open.right)));
                }
            }
        }
        lines
    }

    /// Whether a proof has claims of its own, beyond the name of a method.
    pub fn has_steps(&self) -> bool {
        self.parts.iter().any(|part| matches!(part, Part::Proved(..)))
    }

    /// The first goal for which no proof was found, as text for people.
    pub fn open_goal(&self) -> Option<String> {
        self.parts.iter().find_map(|part| {
            let Part::Stuck(pair, stuck) = part else { return None };
            Some(Speller::new(pair, &stuck.automata).inclusion(&stuck.open.left, &stuck.open.right))
        })
    }
}

impl fmt::Debug for Explanation {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_list().entries(self.lines(["the left", "the right"])).finish()
    }
}

impl PartialEq for Explanation {
    fn eq(&self, other: &Self) -> bool {
        self.lines(["left", "right"]) == other.lines(["left", "right"])
    }
}

impl Eq for Explanation {}

/// The name as it is, unless a reader could take it for something else.
pub(super) fn spelled(name: &str, is_taken: bool) -> String {
    let is_odd = |letter: char| letter.is_whitespace() || letter.is_control() || "`\"′".contains(letter);
    match is_taken || ["", "|", "ε"].contains(&name) || name.contains(is_odd) {
        true => format!("{name:?}").replace('`', "\\u{60}"),
        false => name.into(),
    }
}

struct Speller<'a> {
    pair: &'a Pair,
    automata: &'a [Dfa],
    nonterminals: Vec<String>,
    has_primes: bool,
}

impl<'a> Speller<'a> {
    fn new(pair: &'a Pair, automata: &'a [Dfa]) -> Self {
        let on_left: rustc_hash::FxHashSet<&str> = pair.numbers(Side::Left).map(|head| pair.names.get(head)).collect();
        let is_primed =
            |head: usize| pair.numbers(Side::Right).contains(&head) && on_left.contains(pair.names.get(head));
        let name = |head| {
            let (name, prime) = (spelled(pair.names.get(head), false), if is_primed(head) { "′" } else { "" });
            // A state's number would look like a terminal.
            if name.starts_with(|first: char| first.is_ascii_digit()) {
                format!("⟨{name}⟩{prime}")
            } else {
                name + prime
            }
        };
        let nonterminals = (0..pair.names.len()).map(name).collect();
        Self { pair, automata, nonterminals, has_primes: (0..pair.names.len()).any(is_primed) }
    }

    fn terminal(&self, terminal: Terminal) -> String {
        let name = self.pair.grammar.name(terminal);
        spelled(name, self.pair.grammar.nonterminal(name).is_some())
    }

    fn factor(&self, factor: Factor) -> String {
        match factor {
            Factor::Terminal(terminal) => self.terminal(terminal),
            Factor::Nonterminal(head) => self.nonterminals[head.index()].clone(),
            Factor::Regular(number) => {
                let automaton = self.automata[number as usize].sketch(&self.pair.grammar).finish();
                let expression = automaton.to_regex(&Budget::steps(EXPRESSION_STEPS)).map(|found| found.to_string());
                match expression {
                    Ok(text) if text.chars().count() <= SHORT_EXPRESSION && !text.contains(['`', '\n']) => {
                        format!("/{text}/")
                    }
                    _ => format!("⟨automaton {number}, of {} states⟩", automaton.states().len()),
                }
            }
        }
    }

    fn form(&self, form: &[Factor]) -> String {
        if form.is_empty() {
            "ε".into()
        } else {
            form.iter().map(|&factor| self.factor(factor)).collect::<Vec<_>>().join(" ")
        }
    }

    fn union(&self, forms: &[Form]) -> String {
        forms.iter().map(|form| self.form(form)).collect::<Vec<_>>().join(" | ")
    }

    fn inclusion(&self, left: &[Factor], right: &[Form]) -> String {
        format!("`{}` ⊆ `{}`", self.form(left), self.union(right))
    }
}

/// Why one link of a chain holds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reason {
    Claim(usize),
    Automata,
    Productions,
}

struct Writer<'a> {
    speller: Speller<'a>,
    lemmas: &'a [Lemma],
    numbers: Vec<Option<usize>>,
}

impl<'a> Writer<'a> {
    fn new(pair: &'a Pair, proof: &'a Proof) -> Self {
        // A chain can go on into a cut only from one case of the lemma before it.
        let mut weights = vec![0; proof.lemmas.len()];
        for lemma in &proof.lemmas {
            lemma.step.premises().into_iter().for_each(|premise| weights[premise] += 2);
            if let Step::Cases { cases, .. } | Step::Cut { cases, .. } = &lemma.step {
                cases.iter().for_each(|&case| weights[case] -= 1);
            }
        }
        let (mut numbers, mut count) = (Vec::new(), 0);
        for (lemma, weight) in proof.lemmas.iter().zip(weights) {
            let is_numbered = match &lemma.step {
                Step::Cases { .. } => true,
                Step::Cut { cases, .. } => cases.len() != 1 || weight > 1,
                _ => false,
            };
            count += usize::from(is_numbered || numbers.is_empty());
            numbers.push((is_numbered || numbers.is_empty()).then_some(count));
        }
        Self { speller: Speller::new(pair, &proof.automata), lemmas: &proof.lemmas, numbers }
    }

    fn write(&self, lines: &mut Vec<String>) {
        let mut is_inductive = false;
        for (at, lemma) in self.lemmas.iter().enumerate() {
            is_inductive |=
                lemma.step.premises().iter().any(|&premise| premise <= at && self.numbers[premise].is_some());
            let Some(number) = self.numbers[at] else { continue };
            let claim = self.speller.inclusion(&lemma.left, &lemma.right);
            let (split, cases) = match &lemma.step {
                Step::Cases { at, cases } if cases.is_empty() => {
                    (format!("`{}` derives no word.", self.speller.factor(lemma.left[*at])), cases)
                }
                Step::Cases { at, cases } => {
                    let factor = lemma.left[*at];
                    let place = match lemma.left.iter().filter(|&&other| other == factor).count() {
                        1 => String::new(),
                        _ => format!(", at place {}", at + 1),
                    };
                    (format!("Take each production of `{}`{place}:", self.speller.factor(factor)), cases)
                }
                Step::Cut { by, cases, .. } if cases.len() != 1 => {
                    let premise = self.speller.inclusion(&self.lemmas[*by].left, &self.lemmas[*by].right);
                    (format!("As {premise}{}, take each case:", by_all(self.reasons(*by))), cases)
                }
                _ => {
                    lines.push(format!("{number}. {}.", self.chain(at, true)));
                    continue;
                }
            };
            lines.push(format!("{number}. {claim}. {split}"));
            lines.extend(cases.iter().map(|&case| format!("   - {}.", self.chain(case, false))));
        }
        if is_inductive {
            lines.push(
                "Where claims use one another in a circle, the word or its parse tree gets smaller on the way.".into(),
            );
        }
    }

    /// The lemma's left form, and then ever larger ones up to its right side.
    fn chain(&self, mut at: usize, mut is_own_proof: bool) -> String {
        let mut links = Vec::new();
        let mut link = |to: String, reasons| links.push(format!("⊆ `{to}`{}", by_all(reasons)));
        let first = self.speller.form(&self.lemmas[at].left);
        while let Step::Cut { by, cases, .. } = &self.lemmas[at].step
            && (is_own_proof || self.numbers[at].is_none())
        {
            link(self.speller.form(&self.lemmas[cases[0]].left), self.reasons(*by));
            (at, is_own_proof) = (cases[0], false);
        }
        let right = self.speller.union(&self.lemmas[at].right);
        let (reached, reasons) = self.flattened(at, is_own_proof);
        if !reasons.is_empty() {
            link(reached.clone(), reasons);
        }
        if reached != right {
            let is_among = self.lemmas[at].right.iter().any(|form| self.speller.form(form) == reached);
            link(right, if is_among { Vec::new() } else { vec![Reason::Productions] });
        }
        if links.is_empty() {
            format!("`{first}` is the right side")
        } else {
            format!("`{first}` {}", links.join(", "))
        }
    }

    /// What the numbered claims and automata make of the lemma's left form, and which do so. The lemma's right side
    /// derives that.
    fn flattened(&self, lemma: usize, mut is_own_proof: bool) -> (String, Vec<Reason>) {
        let (mut pieces, mut reasons, mut pending) = (Vec::new(), Vec::new(), vec![lemma]);
        while let Some(at) = pending.pop() {
            let Lemma { left, right, step, .. } = &self.lemmas[at];
            let number = if std::mem::take(&mut is_own_proof) { None } else { self.numbers[at] };
            match (number, step) {
                (None, Step::Parts(parts)) => pending.extend(parts.iter().rev()),
                (None, Step::Same | Step::Empty) => pieces.push(vec![left.clone()]),
                _ => {
                    reasons.push(number.map_or(Reason::Automata, Reason::Claim));
                    pieces.push(right.clone());
                }
            }
        }
        pieces.retain(|forms| *forms != [[]]);
        let text = |forms: &Vec<Form>| match forms.len() > 1 && pieces.len() > 1 {
            true => format!("⟨{}⟩", self.speller.union(forms)),
            false => self.speller.union(forms),
        };
        (if pieces.is_empty() { "ε".into() } else { pieces.iter().map(text).collect::<Vec<_>>().join(" ") }, reasons)
    }

    /// All that the lemma rests on.
    fn reasons(&self, lemma: usize) -> Vec<Reason> {
        let (reached, mut reasons) = self.flattened(lemma, false);
        reasons.extend((reached != self.speller.union(&self.lemmas[lemma].right)).then_some(Reason::Productions));
        reasons
    }
}

fn by_all(mut reasons: Vec<Reason>) -> String {
    reasons.sort_unstable();
    reasons.dedup();
    let worded = |reason: &Reason| match reason {
        Reason::Claim(number) => format!("({number})"),
        Reason::Automata => "finite automata".into(),
        Reason::Productions => "the productions".into(),
    };
    match &reasons.iter().map(worded).collect::<Vec<_>>()[..] {
        [] => String::new(),
        [only] => format!(" by {only}"),
        [others @ .., last] => format!(" by {} and {last}", others.join(", ")),
    }
}
