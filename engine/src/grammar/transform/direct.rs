//! The constructions from grammar to grammar, for callers that have no file to write the result into.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Draft, Role, cnf, epsilon, factoring, gnf, homomorphism, images_of, left_recursion, unit};
use crate::grammar::{Grammar, Nonterminal, Symbol};
use crate::{Budget, Error, Transformation};

/// # Constructions
///
/// Each returns a new grammar, with ids of its own. Nonterminals keep their names, and new ones get names such as `S0`,
/// `S_1`, `S'` and `T_a`. Precedence declarations do not carry over to changed rules. If the language is empty, the
/// result may have no production at all.
impl Grammar {
    /// The same language, without unproductive or unreachable symbols. Linear time.
    pub fn without_useless(&self) -> Grammar {
        self.edited(Draft::remove_useless)
    }

    /// The same language, without ε-productions. If ε is a word, a start symbol that is in no body keeps one.
    pub fn without_epsilon(&self, budget: &Budget) -> Result<Grammar, Error> {
        self.rewritten(Transformation::RemoveEpsilon, |draft| epsilon::remove(draft, budget))
    }

    /// The same language, without productions `A → B`. The result can be quadratic.
    pub fn without_units(&self, budget: &Budget) -> Result<Grammar, Error> {
        self.rewritten(Transformation::RemoveUnit, |draft| unit::remove(draft, budget))
    }

    /// The same language, without left recursion: direct, indirect, or behind nullable symbols.
    pub fn without_left_recursion(&self, budget: &Budget) -> Result<Grammar, Error> {
        self.rewritten(Transformation::RemoveLeftRecursion, |draft| left_recursion::remove(draft, budget))
    }

    /// The same language, where no two alternatives of a rule start with the same symbol.
    pub fn left_factored(&self, budget: &Budget) -> Result<Grammar, Error> {
        self.rewritten(Transformation::LeftFactor, |draft| factoring::factor(draft, budget))
    }

    /// The same language in [Chomsky normal form](crate::grammar::Form::Chomsky). The result is at most quadratic.
    pub fn to_cnf(&self, budget: &Budget) -> Result<Grammar, Error> {
        self.rewritten(Transformation::Cnf, |draft| cnf::convert(draft, budget))
    }

    /// The same language in [Greibach normal form](crate::grammar::Form::Greibach). The result is polynomial.
    pub fn to_gnf(&self, budget: &Budget) -> Result<Grammar, Error> {
        self.rewritten(Transformation::Gnf, |draft| gnf::convert(draft, budget))
    }

    /// The grammar of the reversed words.
    pub fn reversed(&self) -> Grammar {
        self.edited(Draft::reverse)
    }

    /// The grammar of the language's Kleene star.
    pub fn starred(&self) -> Grammar {
        self.edited(Draft::star)
    }

    /// The image under a homomorphism: each listed terminal is replaced by its word, and the others stay.
    ///
    /// ```
    /// use sentential_engine::Grammar;
    ///
    /// let grammar: Grammar = "S -> a S b | c".parse()?;
    /// assert_eq!(grammar.image(&[("a", &["0", "1"]), ("b", &[])])?.to_string(), "S -> 0 1 S | c");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn image(&self, images: &[(&str, &[&str])]) -> Result<Grammar, Error> {
        Ok(homomorphism::image(self, &images_of(images)?)?.into_grammar())
    }

    /// The inverse image: the words over the listed letters whose images are words of this grammar.
    pub fn preimage(&self, images: &[(&str, &[&str])], budget: &Budget) -> Result<Grammar, Error> {
        Ok(homomorphism::preimage(self, &images_of(images)?, budget)?.into_grammar())
    }

    fn edited<'g>(&'g self, edit: impl FnOnce(&mut Draft<'g>)) -> Grammar {
        let mut draft = Draft::new(self);
        edit(&mut draft);
        draft.into_grammar()
    }

    /// A grammar that already has the form stays as it is, as a file would.
    fn rewritten(
        &self,
        transformation: Transformation,
        rewrite: impl FnOnce(&mut Draft) -> Result<(), Error>,
    ) -> Result<Grammar, Error> {
        if !self.is_changed_by(transformation) {
            return Ok(self.clone());
        }
        let mut draft = Draft::new(self);
        rewrite(&mut draft)?;
        Ok(draft.into_grammar())
    }
}

impl Draft<'_> {
    /// The grammar of the rules that are left, with only the symbols that they use.
    fn into_grammar(mut self) -> Grammar {
        self.remove_cut_off();
        let fresh = self.fresh_names();
        let name = |head: Nonterminal| fresh.get(&head).map_or_else(|| self.source.name(head), String::as_str);
        let mut builder = Grammar::builder();
        let start = builder.nonterminal(name(self.start));
        let heads: Vec<Nonterminal> = self.heads().filter(|&head| !self.rule(head).is_empty()).collect();
        let new_heads: Vec<Nonterminal> = heads.iter().map(|&head| builder.nonterminal(name(head))).collect();
        for (head, new_head) in heads.into_iter().zip(new_heads) {
            for alternative in self.rule(head) {
                let mut translate = |&symbol: &Symbol| match symbol {
                    Symbol::Terminal(terminal) => Symbol::from(builder.terminal(self.terminal_name(terminal))),
                    Symbol::Nonterminal(used) => builder.nonterminal(name(used)).into(),
                };
                let body: Vec<Symbol> = alternative.body.iter().map(&mut translate).collect();
                builder.production(new_head, &body);
            }
        }
        builder.finish(start)
    }

    /// A name that nothing else has, for each fresh nonterminal that is still in use.
    fn fresh_names(&self) -> FxHashMap<Nonterminal, String> {
        let bodies = self.rules.iter().flatten().flat_map(|alternative| &alternative.body);
        let used: FxHashSet<Nonterminal> =
            bodies.filter_map(|symbol| symbol.nonterminal()).chain([self.start]).collect();
        let own = self.source.nonterminals().map(|head| self.source.name(head));
        let mut taken: FxHashSet<String> =
            own.chain(self.terminals().map(|terminal| self.terminal_name(terminal))).map(String::from).collect();
        let (mut names, mut counters) = (FxHashMap::default(), FxHashMap::<&str, usize>::default());
        for head in self.heads().filter(|head| used.contains(head) || !self.rule(*head).is_empty()) {
            let Some(fresh) = self.fresh_info(head) else { continue };
            let owner = self.source.name(fresh.owner);
            let mut wish = match fresh.role {
                Role::Start => Some(format!("{owner}0")),
                Role::Tail => Some(format!("{owner}'")),
                Role::Wrapper(terminal) if self.terminal_name(terminal).chars().all(char::is_alphanumeric) => {
                    Some(format!("T_{}", self.terminal_name(terminal)))
                }
                Role::Wrapper(_) | Role::Part | Role::Matched | Role::Unmatched => None,
            };
            let stem = if matches!(fresh.role, Role::Wrapper(_)) { "T" } else { owner };
            let name = loop {
                let name = wish.take().unwrap_or_else(|| {
                    let counter = counters.entry(stem).or_default();
                    *counter += 1;
                    format!("{stem}_{counter}")
                });
                if taken.insert(name.clone()) {
                    break name;
                }
            };
            names.insert(head, name);
        }
        names
    }
}
