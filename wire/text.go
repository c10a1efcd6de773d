package wire

import (
	"encoding/json"
	"fmt"
)

// scalar returns the text of a JSON string or number, and "" for null.
func scalar(data []byte) (text string, isNumber bool, err error) {
	if _, ok := splitNumber(string(data)); ok {
		return string(data), true, nil
	}
	if json.Unmarshal(data, &text) != nil {
		return "", false, fmt.Errorf("%.40q is neither a string nor a number", data)
	}
	return text, false, nil
}

func cutDigits(s string) (digits, rest string) {
	i := 0
	for i < len(s) && '0' <= s[i] && s[i] <= '9' {
		i++
	}
	return s[:i], s[i:]
}
