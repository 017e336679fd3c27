use derivant::Grammar;

/// SQLite's `%fallback ID`: these keywords are names wherever they cannot be keywords.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(name = "a name")]
#[rule(_:Id)]
pub struct Ident<'s>(pub &'s str);

#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule((schema ".")? name)]
pub struct TableName<'s> {
    pub schema: Option<Ident<'s>>,
    pub name: Ident<'s>,
}

#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule("AS"? _)]
pub struct Alias<'s>(pub Ident<'s>);

#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule("(" _+ % "," ")")]
pub struct Columns<'s>(pub Vec<Ident<'s>>);

#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(words+ ("(" (("+" | "-")? sizes:Number)+ % "," ")")?)]
pub struct TypeName<'s> {
    pub words: Vec<Ident<'s>>,
    pub sizes: Vec<&'s str>,
}
