"""The cost, in the stages in which a draft is priced."""
