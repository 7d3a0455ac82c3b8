//! The way in to rewriting. No edit leaves here until its result has been read back and found to be what was meant.

use super::rewrite::Writer;
use super::{GrammarFile, export};
use crate::grammar::transform::Draft;
use crate::grammar::{Form, Nonterminal, Repair, Symbol};
use crate::language::{Description, Language};
use crate::syntax::{Edit, Span, chars, check_length, conversion, mapping, text};
use crate::{Budget, Refusal, Transformation};

impl GrammarFile {
    /// The edits that apply a transformation, in this file's notation. There are none if it changes nothing.
    ///
    /// An export, or a conversion to an automaton or an expression, is one edit that replaces the whole text.
    pub fn transform(&self, transformation: Transformation, budget: &Budget) -> Result<Vec<Edit>, Refusal> {
        self.can_transform(transformation)?;
        let (grammar, whole) = (self.grammar(), |text| Ok(vec![Edit::new(Span::new(0, self.text.len()), text)]));
        let language = Language::Grammar(grammar);
        let draft = match (transformation, linear_form(transformation)) {
            (Transformation::Map, _) => return self.map(&mapping::entries(self.directives())),
            _ if transformation.is_export() => return whole(export::export(self, transformation, budget)?),
            _ if conversion::changes_kind(language, transformation) => {
                return whole(conversion::convert(language, transformation, budget)?);
            }
            (_, Some(form)) if grammar.first_breaking(form).is_some() => {
                match language.converted(transformation, budget)? {
                    Description::Grammar(new) => grammar.replaced_by(&new, |head| self.expression(head).is_none())?,
                    _ => return Err(Refusal::Unwritable),
                }
            }
            _ if !self.is_changed_by(transformation) => return Ok(Vec::new()),
            _ => grammar.transformed(transformation, budget)?,
        };
        // Writing a symbol and reading it back costs far more than making it did.
        budget.spend(draft.rules.iter().flatten().map(|alternative| 30 * (alternative.body.len() + 1)).sum())?;
        self.write(&draft)
    }

    /// Whether the transformation applies here, and has anything to do. This is quick, unlike the transformation.
    pub fn is_changed_by(&self, transformation: Transformation) -> bool {
        let grammar = self.grammar();
        match (transformation, linear_form(transformation)) {
            (Transformation::ExpandEbnf, _) => !self.expressions.is_empty(),
            (Transformation::Map, _) => !mapping::entries(self.directives()).is_empty(),
            (Transformation::ToAutomaton | Transformation::ToRegex, _) => grammar.regularity().is_some(),
            (Transformation::ToGrammar, _) => false,
            (_, Some(form)) => grammar.regularity().is_some() && grammar.first_breaking(form).is_some(),
            _ => !transformation.is_only_for_automata() && grammar.is_changed_by(transformation),
        }
    }

    /// The edits that replace each letter by its image. Each entry is `letter=image`; other terminals stay.
    ///
    /// An image with spaces is split at them. One without is a terminal a character where the file's own terminals are
    /// single characters, and otherwise one terminal.
    pub fn map(&self, entries: &[&str]) -> Result<Vec<Edit>, Refusal> {
        self.can_rewrite()?;
        self.write(&self.grammar().mapped(&mapping::forward(entries, self.grammar().terminal_names())?)?)
    }

    /// The edits that give the inverse image: the words over the entries' letters whose images are words of this grammar.
    pub fn map_inverse(&self, entries: &[&str], budget: &Budget) -> Result<Vec<Edit>, Refusal> {
        self.can_rewrite()?;
        let images = mapping::backward(entries, self.grammar().terminal_names(), "grammar")?;
        self.write(&self.grammar().unmapped(&images, budget)?)
    }

    /// The refusals of [`Self::transform`] that can be told at once.
    pub fn can_transform(&self, transformation: Transformation) -> Result<(), Refusal> {
        let grammar = self.grammar();
        let loses_part =
            |production| grammar.is_useful(grammar.head(production)) && !grammar.is_useful_production(production);
        match transformation {
            _ if self.has_errors() => Err(Refusal::SyntaxErrors),
            _ if transformation.is_only_for_automata() => Err(transformation.not_for("a grammar")),
            _ if conversion::changes_kind(Language::Grammar(grammar), transformation) => Ok(()),
            // Dropping whole rules leaves the weights and actions of the others right.
            Transformation::RemoveUseless if !grammar.productions().any(loses_part) => Ok(()),
            _ if transformation.is_export() || !self.is_changed_by(transformation) => Ok(()),
            _ => self.can_rewrite(),
        }
    }

    /// The edits that apply a repair, in this file's notation.
    pub fn repair(&self, repair: Repair) -> Result<Vec<Edit>, Refusal> {
        self.can_rewrite()?;
        self.write(&self.grammar().repaired(repair)?)
    }

    pub(super) fn can_rewrite(&self) -> Result<(), Refusal> {
        match &self.notation {
            _ if self.has_errors() => Err(Refusal::SyntaxErrors),
            notation if notation.weights => Err(Refusal::Weights),
            notation if notation.actions => Err(Refusal::Actions),
            _ => Ok(()),
        }
    }

    /// A rewrite changes the evidence from which the notation is detected. Where that would change the reading, a
    /// directive pins it; and as a last resort a compact file gets spaces between its new symbols.
    pub(super) fn write(&self, draft: &Draft) -> Result<Vec<Edit>, Refusal> {
        let mut writer = Writer::new(self, draft);
        let mut pins: Vec<String> = Vec::new();
        loop {
            let pinned = pins.iter().map(|directive| self.pin(directive));
            let edits = text::normalise(pinned.chain(writer.edits()).collect());
            let result = text::apply(&self.text, &edits);
            check_length(&result)?;
            let reread = super::read_context_free(&result);
            if reread.as_ref().is_some_and(|reread| writer.is_realised_by(reread)) {
                return Ok(edits);
            }
            match writer.pins_for(reread.as_ref()).into_iter().find(|pin| !pins.contains(pin)) {
                Some(pin) if pins.len() < 6 => pins.push(pin),
                _ if writer.joiner.is_empty() => (writer.joiner, pins) = (" ", Vec::new()),
                _ => return Err(Refusal::Unwritable),
            }
        }
    }
}

fn linear_form(transformation: Transformation) -> Option<Form> {
    match transformation {
        Transformation::StronglyRightLinear => Some(Form::StronglyRightLinear),
        Transformation::LeftLinear => Some(Form::LeftLinear),
        _ => None,
    }
}

impl Writer<'_> {
    fn name(&self, nonterminal: Nonterminal) -> &str {
        self.names.get(&nonterminal).map_or_else(|| self.file.grammar().name(nonterminal), |(name, _)| name)
    }

    fn is_realised_by(&self, reread: &GrammarFile) -> bool {
        let (new, draft) = (reread.grammar(), self.draft);
        // Expressions that stay as they are written get new helpers, in the same order.
        let mut new_helpers = new.nonterminals().filter(|&helper| reread.expression(helper).is_some());
        let mut counterpart = |head: Nonterminal| match self.names.contains_key(&head) {
            false if draft.fresh_info(head).is_some() => None,
            false if self.file.expression(head).is_some() => {
                (!draft.rule(head).is_empty()).then(|| new_helpers.next())?
            }
            _ => new.nonterminal(self.name(head)).filter(|&found| reread.expression(found).is_none()),
        };
        let nonterminals: Vec<Option<Nonterminal>> = draft.heads().map(&mut counterpart).collect();
        let terminals: Vec<_> = draft.terminals().map(|terminal| new.terminal(draft.terminal_name(terminal))).collect();
        let translate = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) => terminals[terminal.index()].map(Symbol::from),
            Symbol::Nonterminal(nonterminal) => nonterminals[nonterminal.index()].map(Symbol::from),
        };
        let same_rule = |head: Nonterminal| {
            let translated =
                draft.rule(head).iter().map(|alternative| alternative.body.iter().map(translate).collect());
            let mut meant: Vec<Vec<Symbol>> = translated.collect::<Option<_>>()?;
            let mut found: Vec<&[Symbol]> =
                new.rule(nonterminals[head.index()]?).iter().map(|&production| new.body(production)).collect();
            meant.sort_unstable();
            found.sort_unstable();
            (meant == found).then_some(())
        };
        !reread.has_errors()
            && nonterminals[draft.start.index()] == Some(new.start())
            && new.productions().len() == draft.rules.iter().map(Vec::len).sum::<usize>()
            && draft.heads().filter(|&head| !draft.rule(head).is_empty()).all(|head| same_rule(head).is_some())
    }

    /// The directives that would undo the ways in which the result was read differently, likeliest first.
    fn pins_for(&self, reread: Option<&GrammarFile>) -> Vec<String> {
        let (file, old) = (self.file, &self.file.notation);
        let keeps_ebnf = file.grammar().nonterminals().any(|helper| {
            file.expression(helper).is_some()
                && !self.names.contains_key(&helper)
                && !self.draft.rule(helper).is_empty()
        });
        let spacing = if old.compact {
            "compact"
        } else if keeps_ebnf || old.ebnf.commas {
            "ebnf"
        } else {
            "spaced"
        };
        let spacing = format!("@notation {spacing}");
        let Some(reread) = reread else { return vec![spacing] };
        let (new, grammar) = (&reread.notation, reread.grammar());
        let mut pins = Vec::new();
        if old.terminator != new.terminator {
            pins.push(format!("@terminator {}", old.terminator.unwrap_or("none")));
        }
        if old.compact != new.compact
            || old.ebnf.commas != new.ebnf.commas
            || keeps_ebnf == reread.expressions.is_empty()
        {
            pins.push(spacing.clone());
        }
        let mark = |spelling: &Option<String>| spelling.clone().filter(|spelling| matches!(&**spelling, "#" | "$"));
        if mark(&old.epsilon) != mark(&new.epsilon) {
            pins.push(format!("@epsilon {}", mark(&old.epsilon).unwrap_or("none".into())));
        }
        let mut used: Vec<Symbol> =
            self.draft.rules.iter().flatten().flat_map(|alternative| alternative.body.iter().copied()).collect();
        used.sort_unstable();
        used.dedup();
        let (mut tokens, mut nonterminals) = (String::new(), String::new());
        for symbol in used {
            match symbol {
                Symbol::Terminal(terminal) => {
                    let (name, spelling) = (self.draft.terminal_name(terminal), self.spell(symbol));
                    let is_misread =
                        grammar.terminal(name).is_none() || matches!(name, "#" | "//") || chars::is_epsilon_word(name);
                    if is_misread && !spelling.starts_with(chars::is_quote) {
                        tokens += &format!(" {spelling}");
                    }
                }
                Symbol::Nonterminal(head)
                    if self.draft.rule(head).is_empty() && grammar.nonterminal(self.name(head)).is_none() =>
                {
                    nonterminals += &format!(" {}", self.name(head));
                }
                Symbol::Nonterminal(_) => {}
            }
        }
        pins.extend((!tokens.is_empty()).then(|| format!("@token{tokens}")));
        pins.extend((!nonterminals.is_empty()).then(|| format!("@nonterminal{nonterminals}")));
        pins.push(spacing);
        pins
    }
}
