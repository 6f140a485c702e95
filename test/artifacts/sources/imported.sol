type Price is uint256;
enum Side { Buy, Sell }
