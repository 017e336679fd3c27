//! A cure as changes to the user's attributes.

mod spell;

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{AltId, Cure, Cut, Hint, Lookahead, RuleTypeId, Slot};
use proc_macro2::Span;
use syn::Ident;

use super::Model;
use super::attributes::StatedLookahead;
use super::notation::{self, Atom, END_OF_INPUT, Part, RuleSyntax, Written};
use super::token_names::tokens;
use crate::Place;
pub(super) use spell::{spell_atom, spell_cut, spell_lookahead, spell_precedence};

pub enum Amendment {
    /// Text that goes right after a token.
    After(Span, String),
    Replace(Place, String),
    /// An attribute for the item that begins with this token.
    Attribute(Span, String),
    /// Text that goes after the literal of each `#[token]` of a variant of the lexer.
    OnToken(Terminal, String),
}

/// A rule as it is to be.
struct Draft {
    id: AltId,
    /// Two, once it is split.
    rules: Vec<RuleSyntax>,
    /// The same change by additions alone, which keep its formatting. `None` if they cannot make it.
    additions: Option<Vec<Amendment>>,
}

struct Amender<'a> {
    model: &'a Model,
    drafts: Vec<Draft>,
    amendments: Vec<Amendment>,
}

impl Model {
    /// `None` if the notation has no way to say it here.
    pub fn amendments(&self, cure: &Cure) -> Option<Vec<Amendment>> {
        let mut amender = Amender { model: self, drafts: Vec::new(), amendments: Vec::new() };
        cure.parts().into_iter().try_for_each(|part| amender.add(part))?;
        amender.finish()
    }

    /// How a rule would name a token.
    pub(super) fn atom_for(&self, token: Terminal) -> Atom {
        let info = self.vocabulary.tokens.get(token.index());
        match info.and_then(|info| info.texts.first()) {
            Some(text) => Atom::Text(text.clone(), Span::call_site()),
            None => {
                let name = info.map_or(END_OF_INPUT, |info| &info.variant);
                let name = syn::parse_str(name)
                    .unwrap_or_else(|_| Ident::new_raw(name, Span::call_site()));
                Atom::Name(name.into())
            }
        }
    }

    /// `None` for a struct, which has no variant to leave out.
    pub(super) fn cut_for(&self, cut: Cut) -> Option<notation::Cut> {
        Some(match cut {
            Cut::Below(level) => notation::Cut::Below(level, Span::call_site()),
            Cut::Variant(id) => {
                let variant = self.variant_of(id);
                notation::Cut::Without(Atom::Name(variant.name.clone()?.into()))
            }
            Cut::Beginning(token) if token == self.grammar.end() => return None,
            Cut::Beginning(token) => notation::Cut::Without(self.atom_for(token)),
        })
    }
}

impl Amender<'_> {
    fn add(&mut self, cure: &Cure) -> Option<()> {
        let model = self.model;
        match *cure {
            Cure::Lookahead(rule, tokens) => self.lookahead(
                rule,
                "lookahead",
                &model.types[rule.index()].options.lookahead,
                tokens,
            ),
            Cure::DefaultLookahead(_, tokens) => {
                let stated = &model.types[0].options.default_lookahead;
                self.lookahead(model.grammar.start, "default_lookahead", stated, tokens)
            }
            Cure::Greedy(ref hints) => {
                for &(id, token) in hints {
                    let (atom, draft) = (model.atom_for(token), self.draft(id));
                    draft.add_option(format!("greedy = {}", spell_atom(&atom)));
                    draft.rules[0].greedy.push((atom, Span::call_site().into()));
                }
            }
            Cure::Precedence(ref ranks) => {
                for &(id, precedence) in ranks {
                    let draft = self.draft(id);
                    draft.add_option(spell_precedence(precedence));
                    draft.rules[0].precedence = Some((precedence, Span::call_site().into()));
                }
            }
            Cure::Prefer(id) => self.draft(id).prefer(),
            Cure::PreferBranch { alternative, item, branch } => {
                self.draft(alternative).split(item, branch)?
            }
            Cure::Restrict(id, slot, cut) => self.restrict(id, slot, cut)?,
            Cure::Soft { name, ref keywords } => self.make_soft(name, keywords),
            Cure::Remove(hint) => self.remove(hint),
            Cure::All(_) => {}
        }
        Some(())
    }

    fn lookahead(
        &mut self,
        rule: RuleTypeId,
        option: &str,
        stated: &Option<StatedLookahead>,
        tokens: Lookahead,
    ) {
        let value = spell_lookahead(tokens);
        self.amendments.push(match stated {
            Some(stated) => Amendment::Replace(stated.value.into(), value),
            None => {
                let head = self.model.types[rule.index()].head;
                Amendment::Attribute(head, format!("#[grammar({option} = {value})]"))
            }
        });
    }

    /// The instances of a type with parameters have one rule between them.
    fn draft(&mut self, id: AltId) -> &mut Draft {
        let id = AltId { rule: self.model.instances.siblings(id.rule)[0], ..id };
        let known = self.drafts.iter().position(|draft| draft.id == id);
        if known.is_none() {
            let rule = self.model.syntax(id).1.clone();
            let additions = matches!(rule.written, Written::Alone { .. }).then(Vec::new);
            self.drafts.push(Draft { id, rules: vec![rule], additions });
        }
        let index = known.unwrap_or(self.drafts.len() - 1);
        &mut self.drafts[index]
    }

    fn restrict(&mut self, id: AltId, slot: Slot, cut: Cut) -> Option<()> {
        // It would apply to every instance, and a variant may be only one's.
        if self.model.instances.siblings(id.rule).len() > 1 {
            return None;
        }
        let (wanted, cut) = (self.model.binding(slot)?.symbol, self.model.cut_for(cut)?);
        let (draft, mut index) = (self.draft(id), 0);
        Part::walk_mut(&mut draft.rules[0].parts, &mut |part| {
            let Part::Symbol { target, atom, cuts } = part else { return };
            let end = atom.as_ref().map(|atom| atom.place().last).or(target.map(|it| it.span));
            if let Some(end) = end.filter(|_| index == wanted) {
                draft
                    .additions
                    .iter_mut()
                    .for_each(|it| it.push(Amendment::After(end, spell_cut(&cut))));
                cuts.push(cut.clone());
            }
            index += 1;
        });
        Some(())
    }

    fn make_soft(&mut self, name: Terminal, keywords: &[Terminal]) {
        let Model { vocabulary, grammar, .. } = self.model;
        let option = format!(", soft = {}", spell_atom(&self.model.atom_for(name)));
        self.amendments.extend(keywords.iter().map(|&it| Amendment::OnToken(it, option.clone())));
        let is_among = |branch: &[Part], wanted: &[Terminal]| match branch {
            [Part::Symbol { atom: Some(atom), .. }] => {
                tokens(vocabulary, atom).iter().any(|it| wanted.contains(it))
            }
            _ => false,
        };
        for id in
            (0..grammar.rules.len()).flat_map(|it| grammar.alternatives_of(RuleTypeId::new(it)))
        {
            let (mut parts, mut has_changed) = (self.model.syntax(id).1.parts.clone(), false);
            Part::walk_mut(&mut parts, &mut |part| {
                if let Part::Choice(branches) = part
                    && branches.iter().any(|branch| is_among(branch, &[name]))
                {
                    has_changed |= branches.extract_if(.., |it| is_among(it, keywords)).count() > 0;
                }
            });
            if has_changed {
                let draft = self.draft(id);
                draft.rules[0].parts = parts;
                draft.additions = None;
            }
        }
    }

    fn remove(&mut self, hint: Hint) {
        let vocabulary = &self.model.vocabulary;
        let (Hint::Greedy(id, _) | Hint::Precedence(id) | Hint::Prefer(id)) = hint;
        let draft = self.draft(id);
        draft.additions = None;
        let rule = &mut draft.rules[0];
        match hint {
            Hint::Greedy(_, token) => {
                rule.greedy.retain(|it| !tokens(vocabulary, &it.0).contains(&token))
            }
            Hint::Precedence(_) => rule.precedence = None,
            Hint::Prefer(_) => rule.prefer = None,
        }
    }

    fn finish(mut self) -> Option<Vec<Amendment>> {
        let model = self.model;
        while let Some(draft) = self.drafts.pop() {
            if let Some(additions) = draft.additions {
                self.amendments.extend(additions);
                continue;
            }
            let (variant, own) = model.syntax(draft.id);
            let rule_type = &model.types[draft.id.rule.index()];
            let (position, count) = match own.written {
                Written::Among { position, count } => (position, count),
                Written::Alone { .. } | Written::Implied => (0, 1),
            };
            // The other rules of its attribute are written anew with it.
            let mut attributes = Vec::new();
            for index in (draft.id.index - position..).take(count) {
                let id = AltId { index, ..draft.id };
                let rules = match self.drafts.extract_if(.., |other| other.id == id).next() {
                    Some(other) => other.rules,
                    None if id == draft.id => draft.rules.clone(),
                    None => vec![model.syntax(id).1.clone()],
                };
                for rule in &rules {
                    attributes.push(spell::spell_attribute(rule, &rule_type.variants[variant])?);
                }
            }
            let text = attributes.join("\n");
            self.amendments.push(match (own.written, &rule_type.variants[variant].name) {
                (Written::Implied, Some(name)) => Amendment::Attribute(name.span(), text),
                (Written::Implied, None) => Amendment::Attribute(rule_type.head, text),
                _ => Amendment::Replace(own.place, text),
            });
        }
        Some(self.amendments)
    }
}

impl Draft {
    fn add_option(&mut self, option: String) {
        if let (Some(additions), Written::Alone { last }) =
            (&mut self.additions, self.rules[0].written)
        {
            additions.push(Amendment::After(last, format!(", {option}")));
        }
    }

    fn prefer(&mut self) {
        self.add_option("prefer".to_owned());
        self.rules[0].prefer = Some(Ident::new("prefer", Span::call_site()));
    }

    fn split(&mut self, item: usize, branch: usize) -> Option<()> {
        let mut rest = self.rules[0].clone();
        let Part::Choice(branches) = rest.parts.get_mut(item)? else { return None };
        self.rules[0].parts.splice(item..=item, branches.remove(branch));
        if let [only] = &mut branches[..] {
            let only = std::mem::take(only);
            rest.parts.splice(item..=item, only);
        }
        self.additions = None;
        self.prefer();
        self.rules.push(rest);
        Some(())
    }
}
