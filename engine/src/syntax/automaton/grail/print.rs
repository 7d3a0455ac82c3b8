//! Automata as lines of text, with names quoted wherever they could be read as something else.

use std::borrow::Cow;

use crate::Refusal;
use crate::automaton::{Acceptance, Automaton, Letter, Move, Pda, PdaMove, StackSymbol, State};
use crate::charset::{self, Escapes};
use crate::syntax::{chars, check_length, foreign};

/// How one file spells what it writes.
#[derive(Clone, Copy)]
pub(super) struct Style<'a> {
    pub epsilon: &'a str,
    pub newline: &'a str,
    /// The label that a directive makes ε.
    pub pinned: Option<&'a str>,
    pub is_pushdown: bool,
    /// Moves are tuples, with this between them.
    pub arrow: Option<&'a str>,
}

/// `@accept-by` or `@stack`.
#[derive(PartialEq)]
pub(super) struct StackDirective {
    pub name: &'static str,
    pub argument: String,
    is_default: bool,
}

const PLAIN: Style = Style { epsilon: "ε", newline: "\n", pinned: None, is_pushdown: false, arrow: None };

/// Names full of control characters can make a file look binary, whatever their quotes.
pub(super) fn check_whole(text: &str) -> Result<(), Refusal> {
    check_length(text)?;
    foreign::other_format(text).map_or(Ok(()), |_| Err(Refusal::Unwritable))
}

impl Style<'_> {
    #[inline]
    fn word<'n>(&self, name: &'n str) -> Cow<'n, str> {
        let is_bare = || {
            let is_odd = |c: char| {
                c.is_whitespace()
                    || chars::is_space(c)
                    || c.is_control()
                    || "@|⊢⊣".contains(c)
                    || self.is_pushdown && ",/".contains(c)
            };
            !name.contains(is_odd)
                && !name.starts_with(|c| chars::is_quote(c) || "#δ[<,".contains(c))
                && !["//", "{\"", "{}"].iter().any(|opening| name.starts_with(opening))
                && !name.contains(['(', ')'])
                && chars::normalised(name) == name
        };
        let is_plain = chars::plain_length(name) == name.len();
        if (is_plain || is_bare()) && !matches!(name, "" | "des" | "delta") {
            name.into()
        } else {
            chars::quote(name).into()
        }
    }

    /// A letter or a stack symbol, which must not be taken for ε.
    fn symbol<'n>(&self, name: &'n str) -> Cow<'n, str> {
        if let Some(class) =
            charset::class_for(name, Escapes::Backslash).filter(|class| !class.contains(['|', ',', '/', ')']))
        {
            return class.into();
        }
        let is_mark = name == "$" && !self.is_pushdown || self.pinned == Some(name);
        if is_mark || chars::is_epsilon(name) { chars::quote(name).into() } else { self.word(name) }
    }

    fn label<'n>(&'n self, automaton: &'n Automaton, label: Option<Letter>) -> Cow<'n, str> {
        label.map_or(self.epsilon.into(), |letter| self.symbol(automaton.letter_name(letter)))
    }

    pub fn start(&self, automaton: &Automaton, state: State, out: &mut String) {
        out.extend(["(START) |- ", &self.word(automaton.state_name(state))]);
    }

    pub fn accepting(&self, automaton: &Automaton, state: State, out: &mut String) {
        out.extend([&self.word(automaton.state_name(state)), " -| (FINAL)"]);
    }

    pub fn step(&self, automaton: &Automaton, step: Move, out: &mut String) {
        let [from, to] = [step.from, step.to].map(|state| self.word(automaton.state_name(state)));
        out.extend([&from, " ", &self.label(automaton, step.label), " ", &to]);
    }

    pub fn symbols(&self, pda: &Pda, symbols: &[StackSymbol]) -> String {
        let names: Vec<&str> = symbols.iter().map(|&symbol| pda.stack_name(symbol)).collect();
        let is_single =
            |name: &&str| name.len() == 1 && name.starts_with(|c: char| c.is_ascii_uppercase() || "#$".contains(c));
        let glued = names.concat();
        let is_declared =
            |symbol: &StackSymbol| pda.stack_name(*symbol).len() > 1 && glued.contains(pda.stack_name(*symbol));
        match names[..] {
            [] => self.epsilon.into(),
            _ if self.arrow.is_none() => names.iter().map(|name| self.symbol(name)).collect::<Vec<_>>().join(" "),
            _ if names.iter().all(is_single)
                && !chars::is_epsilon_word(&glued)
                && self.pinned.is_none()
                && !pda.initial_stack().iter().any(is_declared) =>
            {
                glued
            }
            [only] if only.chars().count() > 1 => chars::quote(only),
            _ => names.iter().map(|name| self.symbol(name)).collect::<Vec<_>>().join(" "),
        }
    }

    pub fn stack_step(&self, pda: &Pda, step: &PdaMove, out: &mut String) {
        let (control, [pop, push]) = (pda.control(), [&step.pop, &step.push].map(|side| self.symbols(pda, side)));
        let Some(arrow) = self.arrow else {
            self.step(control, step.without_stack(), out);
            return out.extend([" , ", &pop, " / ", &push]);
        };
        let [from, to] = [step.from, step.to].map(|state| self.word(control.state_name(state)));
        *out += &format!("({from}, {}, {pop}) {arrow} ({to}, {push})", self.label(control, step.label));
    }

    /// The directive for the letters that are on no move and not yet declared, which a complement must know of.
    pub fn alphabet(&self, automaton: &Automaton, declared: &[&str]) -> Option<String> {
        let mut is_known = vec![false; automaton.alphabet().len()];
        let on_moves = automaton.moves().iter().filter_map(|step| step.label);
        on_moves
            .chain(declared.iter().filter_map(|name| automaton.letter(name)))
            .for_each(|letter| is_known[letter.index()] = true);
        let lost = automaton.alphabet().filter(|letter| !is_known[letter.index()]);
        let words: Vec<Cow<str>> = lost.map(|letter| self.label(automaton, Some(letter))).collect();
        (!words.is_empty()).then(|| format!("# @alphabet {}", words.join(" ")))
    }

    pub fn stack_directives(&self, pda: &Pda) -> [StackDirective; 2] {
        let spell = |&symbol: &StackSymbol| match pda.stack_name(symbol) {
            "#" => "#".into(),
            name => self.symbol(name),
        };
        let initial = pda.initial_stack().iter().map(spell).collect::<Vec<_>>().join(" ");
        [
            StackDirective {
                name: "accept-by",
                argument: pda.acceptance().name().into(),
                is_default: pda.acceptance() == Acceptance::FinalState,
            },
            StackDirective { name: "stack", argument: initial, is_default: pda.initial_stack().is_empty() },
        ]
    }

    /// The starts, the moves that `moves` writes for each state, and the final states.
    fn whole(
        &self,
        automaton: &Automaton,
        mut out: String,
        moves: impl Fn(State, &mut String),
    ) -> Result<String, Refusal> {
        // An empty label is ε in Grail, though Aldebaran has it as a letter.
        if automaton.letter("").is_some() {
            return Err(Refusal::Unwritable);
        }
        out.extend(self.alphabet(automaton, &[]).map(|directive| directive + self.newline));
        for &start in automaton.starts() {
            self.start(automaton, start, &mut out);
            out += self.newline;
        }
        for state in automaton.states() {
            moves(state, &mut out);
            check_length(&out)?;
        }
        for state in automaton.finals() {
            self.accepting(automaton, state, &mut out);
            out += self.newline;
        }
        check_whole(&out).map(|()| out)
    }

    pub fn automaton(&self, automaton: &Automaton) -> Result<String, Refusal> {
        self.whole(automaton, String::new(), |state, out| {
            for &step in automaton.moves_from(state) {
                self.step(automaton, step, out);
                *out += self.newline;
            }
        })
    }

    pub fn pushdown(&self, pda: &Pda) -> Result<String, Refusal> {
        let needed = self.stack_directives(pda).into_iter().filter(|directive| !directive.is_default);
        let directives = needed
            .map(|StackDirective { name, argument, .. }| format!("# @{name} {argument}{}", self.newline))
            .collect();
        self.whole(pda.control(), directives, |state, out| {
            for step in pda.moves_from(state) {
                self.stack_step(pda, step, out);
                *out += self.newline;
            }
        })
    }
}

/// A new file for a finite automaton.
pub(crate) fn automaton(automaton: &Automaton) -> Result<String, Refusal> {
    automaton_with(automaton, "\n")
}

/// The same, with this line end.
pub(crate) fn automaton_with(automaton: &Automaton, newline: &str) -> Result<String, Refusal> {
    Style { newline, ..PLAIN }.automaton(automaton)
}

/// A new file for a pushdown automaton. One with no move is written as the finite automaton that it is.
pub(crate) fn pushdown(pda: &Pda) -> Result<String, Refusal> {
    if pda.moves().is_empty() {
        let mut sketch = pda.control().sketch();
        sketch.accepting = pda.control().states().map(|state| pda.accepts_at_once(state)).collect();
        return automaton(&sketch.finish());
    }
    Style { is_pushdown: true, ..PLAIN }.pushdown(pda)
}
