[(section) (list) (string) (front_matter)] @fold
