include!("../tokens.rs");

mod outer {
    #[derive(derivant::Grammar)]
    #[rule(Name)]
    pub struct Word;

    pub mod inner {
        #[derive(derivant::Grammar)]
        pub struct Line(super::Word);
    }
}

mod start {
    #[derive(derivant::Grammar)]
    #[grammar(tokens = crate::Token)]
    struct Start(crate::outer::inner::Line);
}
