//! Numbers the instances that a grammar needs, and says which one each written path means.

use std::collections::HashMap;
use std::ops::Index;

use derivant_automata_core::parser::RuleTypeId;
use quote::ToTokens;
use syn::Path;
use syn::ext::IdentExt;

use super::term::{Head, Site, Term};
use super::{growth, syntax};
use crate::grammar::rule_type::RuleType;
use crate::grammar::shape::Wrapper;
use crate::{Diagnostic, Place, Vocabulary};

// Finitely many may still be too many: each type can double the number or the size of the next.
const INSTANCE_LIMIT: usize = 1000;
const SIZE_LIMIT: usize = 64;

/// What a type parameter stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Argument {
    /// Outermost first.
    pub wrappers: Vec<Wrapper>,
    pub rule: RuleTypeId,
}

/// A declared type with its arguments. One without parameters is its own only instance.
pub struct Instance {
    /// Its index among the types that were given to [`Model::link`](crate::grammar::Model::link).
    pub declaration: usize,
    pub arguments: Vec<Argument>,
    /// `List<Expr>`.
    pub name: String,
    /// How many types `name` is made of.
    size: usize,
    /// For each path that its rules are written with.
    meanings: HashMap<String, Argument>,
}

/// One for each rule of the grammar. Those without arguments come first, as they were declared.
pub struct Instances {
    all: Vec<Instance>,
    /// For each declaration.
    by_declaration: Vec<Vec<RuleTypeId>>,
}

impl Index<RuleTypeId> for Instances {
    type Output = Instance;

    fn index(&self, rule: RuleTypeId) -> &Instance {
        &self.all[rule.index()]
    }
}

impl Instances {
    /// `resolve` numbers the types as `declared` does.
    pub(in crate::grammar) fn new(
        declared: &[RuleType],
        vocabulary: &Vocabulary,
        resolve: &dyn Fn(RuleTypeId, &Path) -> RuleTypeId,
    ) -> Result<Self, Vec<Diagnostic>> {
        if let Some(parameter) = declared[0].parameters.first() {
            return Err(vec![syntax::generic_start(&declared[0], parameter.span().into())]);
        }
        let written = written_terms(declared, vocabulary, resolve)?;
        let terms = written.iter().enumerate();
        let terms = terms.flat_map(|(user, terms)| terms.iter().map(move |(_, term)| (user, term)));
        growth::check(declared, terms).map_err(|error| vec![error])?;
        Builder::new(declared).build(&written).map_err(|error| vec![error])
    }

    pub fn iter(&self) -> impl Iterator<Item = (RuleTypeId, &Instance)> {
        self.all.iter().enumerate().map(|(index, instance)| (RuleTypeId::new(index), instance))
    }

    /// All the instances of the type that `rule` is one of.
    pub fn siblings(&self, rule: RuleTypeId) -> &[RuleTypeId] {
        &self.by_declaration[self[rule].declaration]
    }

    /// Whether it is the one that stands for its type, where something is to be done only once.
    pub fn is_first(&self, rule: RuleTypeId) -> bool {
        self.siblings(rule)[0] == rule
    }

    /// What `path` means in the rules of `user`. Only a parameter brings wrappers.
    pub(in crate::grammar) fn meaning(&self, user: RuleTypeId, path: &Path) -> &Argument {
        &self[user].meanings[&spelled(path)]
    }
}

fn spelled(path: &Path) -> String {
    path.to_token_stream().to_string()
}

/// The rule types that one declared type names, each once, with its spelling.
type Written = Vec<(String, Term)>;

fn written_terms(
    declared: &[RuleType],
    vocabulary: &Vocabulary,
    resolve: &dyn Fn(RuleTypeId, &Path) -> RuleTypeId,
) -> Result<Vec<Written>, Vec<Diagnostic>> {
    let (mut written, mut errors) = (Vec::new(), Vec::new());
    for (user, rule_type) in declared.iter().enumerate() {
        let site = Site { declared, user, resolve };
        let (mut seen, mut terms) = (Vec::new(), Written::new());
        for (path, mention) in rule_type.uses() {
            let spelling = spelled(path);
            if !mention.is_rule_type(vocabulary) || seen.contains(&spelling) {
                continue;
            }
            seen.push(spelling.clone());
            match site.term(path) {
                Ok(term) => terms.push((spelling, term)),
                Err(error) => errors.push(error),
            }
        }
        written.push(terms);
    }
    if errors.is_empty() { Ok(written) } else { Err(errors) }
}

struct Builder<'a> {
    declared: &'a [RuleType],
    instances: Instances,
    numbers: HashMap<(usize, Vec<Argument>), RuleTypeId>,
    with_arguments: usize,
}

impl<'a> Builder<'a> {
    fn new(declared: &'a [RuleType]) -> Self {
        let by_declaration = vec![Vec::new(); declared.len()];
        let instances = Instances { all: Vec::new(), by_declaration };
        Self { declared, instances, numbers: HashMap::new(), with_arguments: 0 }
    }

    fn build(mut self, written: &[Written]) -> Result<Instances, Diagnostic> {
        for (declaration, rule_type) in self.declared.iter().enumerate() {
            if rule_type.parameters.is_empty() {
                self.instance(declaration, Vec::new(), rule_type.name.span().into())?;
            }
        }
        let mut next = 0;
        while let Some(instance) = self.instances.all.get(next) {
            let arguments = instance.arguments.clone();
            for (spelling, term) in &written[instance.declaration] {
                let meaning = self.substitute(term, &arguments)?;
                self.instances.all[next].meanings.insert(spelling.clone(), meaning);
            }
            next += 1;
        }
        Ok(self.instances)
    }

    /// What `term` is in an instance that has the arguments `given`.
    fn substitute(&mut self, term: &Term, given: &[Argument]) -> Result<Argument, Diagnostic> {
        let mut wrappers = term.wrappers.clone();
        let rule = match &term.head {
            &Head::Parameter(index) => {
                wrappers.extend(&given[index].wrappers);
                given[index].rule
            }
            Head::Declared(declaration, terms) => {
                let arguments = terms.iter().map(|term| self.substitute(term, given));
                let arguments = arguments.collect::<Result<_, _>>()?;
                self.instance(*declaration, arguments, term.place)?
            }
        };
        Ok(Argument { wrappers, rule })
    }

    fn instance(
        &mut self,
        declaration: usize,
        arguments: Vec<Argument>,
        place: Place,
    ) -> Result<RuleTypeId, Diagnostic> {
        let key = (declaration, arguments.clone());
        if let Some(&known) = self.numbers.get(&key) {
            return Ok(known);
        }
        let mut name = self.declared[declaration].name.unraw().to_string();
        let sizes = arguments.iter().map(|it| it.wrappers.len() + self.instances[it.rule].size);
        let size = 1 + sizes.sum::<usize>();
        if size > SIZE_LIMIT {
            let message = format!(
                "with its arguments, this `{name}` is made of more than {SIZE_LIMIT} types"
            );
            return Err(Diagnostic::new(place, message)
                .help("give one of the arguments a struct of its own"));
        }
        if !arguments.is_empty() {
            self.with_arguments += 1;
            let names: Vec<_> = arguments.iter().map(|it| self.argument_name(it)).collect();
            name = format!("{name}<{}>", names.join(", "));
        }
        if self.with_arguments > INSTANCE_LIMIT {
            let message = format!("a grammar has at most {INSTANCE_LIMIT} types with arguments");
            return Err(Diagnostic::new(place, message)
                .note(format!("each list of arguments counts, and `{name}` is one too many")));
        }
        let rule = RuleTypeId::new(self.instances.all.len());
        let meanings = HashMap::new();
        self.instances.all.push(Instance { declaration, arguments, name, size, meanings });
        self.instances.by_declaration[declaration].push(rule);
        self.numbers.insert(key, rule);
        Ok(rule)
    }

    fn argument_name(&self, argument: &Argument) -> String {
        let inner = self.instances[argument.rule].name.clone();
        argument.wrappers.iter().rfold(inner, |inner, wrapper| wrapper.around(&inner))
    }
}
