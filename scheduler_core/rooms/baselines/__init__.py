"""The three stages of 五上, 服部 and 佐々木: groups, bundles, and a quadratic assignment."""
